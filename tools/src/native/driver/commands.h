// What the driver can do with its trials. Each gives whether all went well.
#pragma once

#include <chrono>

#include "trial.h"

namespace formula77::driver {

// Runs every trial in every way, from `callers` threads at once on one program, and checks what comes out.
bool compare(std::span<const Trial> trials, unsigned callers);

// Changes words of the trials' tapes and graphs at random, and runs whatever the reader lets in. Only a
// sanitizer or a guard page can fail it.
bool mutate(std::span<const Trial> trials, std::uint64_t seed, std::uint64_t most,
            std::chrono::seconds limit);

}  // namespace formula77::driver
