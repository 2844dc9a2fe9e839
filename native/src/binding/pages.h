// Advice to the system about memory.
#pragma once

#include "engine/job.h"

namespace formula77 {

// A new array has no pages until it is written, and getting small ones takes longer than most formulas do.
// Every byte of an output is written, so large pages waste nothing. Call it for new arrays only: under some
// hypervisors a system call empties the TLB, which costs a short job a third of its time.
void prefer_large_pages(const Column& output);

}  // namespace formula77
