// Runs a quick function over an array, and leaves to the generated one what it cannot settle.
#pragma once

#include "../apply.h"
#include "functions.h"

namespace formula77::FORMULA77_ISA::math::quick {

template <class Function>
[[gnu::noinline]] void apply_generated(const float* x, float* out, std::size_t count) {
  math::apply<FourRegisters>(Function{}, count, RealColumn<float>{out}, x);
}

template <class Quick, class Function>
FORMULA77_INLINE void apply(Function, const float* x, float* out, std::size_t count) {
  std::size_t row = 0;
  for (; row + Singles::kRows <= count; row += Singles::kRows) {
    Singles arguments = Singles::load(x + row);
    if (!Quick::accepts(arguments)) [[unlikely]] {
      apply_generated<Function>(x + row, out + row, Singles::kRows);
      continue;
    }
    Estimate estimate = Quick::estimate(arguments);
    estimate.result.store(out + row);
    if (estimate.doubts != 0) [[unlikely]]
      apply_to_rare<Function>(row, estimate.doubts, RealColumn<float>{out}, x);
  }
  if (row < count) apply_generated<Function>(x + row, out + row, count - row);
}

}  // namespace formula77::FORMULA77_ISA::math::quick
