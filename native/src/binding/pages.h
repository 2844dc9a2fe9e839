// Advice to the system about memory.
#pragma once

#include "engine/job.h"

namespace formula77 {

// A new array has no pages until it is written, and getting small ones takes longer than most formulas do.
// Every byte of an output is written, so large pages waste nothing. Call it for new arrays only: in a virtual
// machine, one system call in each job made the simplest formulas a third slower.
void prefer_large_pages(const Column& output);

}  // namespace formula77
