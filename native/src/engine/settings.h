// Choices that change how a tape is run, and never what it gives.
#pragma once

#include <cstdint>

namespace formula77 {

// In rising order, and in that of lib/settings.ts.
enum class Isa : std::uint8_t { kBaseline, kAvx2, kAvx512 };

// When to generate code, and when to use more threads than one. In the order of lib/settings.ts.
enum class When : std::uint8_t { kNever, kAlways, kWhereItPays };

// The highest that this processor and its operating system support.
Isa best_isa();

struct Settings {
  Isa isa = best_isa();
  When fuse = When::kWhereItPays;
  When split = When::kWhereItPays;
};

}  // namespace formula77
