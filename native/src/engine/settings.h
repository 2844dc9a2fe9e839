// Choices that change how a tape is run, and never what it gives.
#pragma once

#include <cstddef>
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
  // The most rows in a strip of a graph, or 0 to leave that to the engine.
  std::size_t strip_rows = 0;

  Settings supported() const { return {isa < best_isa() ? isa : best_isa(), fuse, split, strip_rows}; }
};

}  // namespace formula77
