#include "engine/settings.h"

#if defined(__x86_64__)
#include <cpuid.h>
#endif

namespace formula77 {
namespace {

#if defined(__x86_64__)
constexpr bool has_all(unsigned bits, unsigned wanted) { return (bits & wanted) == wanted; }

// XCR0: the registers that the operating system saves.
unsigned saved_registers() {
  unsigned low = 0, high = 0;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
}

Isa detect_isa() {
  constexpr unsigned kYmmState = 0x06;
  constexpr unsigned kZmmState = 0xe6;
  unsigned a = 0, b = 0, c = 0, d = 0;
  if (!__get_cpuid(1, &a, &b, &c, &d) || !has_all(c, bit_OSXSAVE | bit_AVX | bit_FMA)) return Isa::kBaseline;
  if (!has_all(saved_registers(), kYmmState)) return Isa::kBaseline;
  if (!__get_cpuid_count(7, 0, &a, &b, &c, &d) || !has_all(b, bit_AVX2 | bit_BMI2)) return Isa::kBaseline;
  const bool has_avx512 = has_all(b, bit_AVX512F | bit_AVX512DQ | bit_AVX512BW | bit_AVX512VL);
  return has_avx512 && has_all(saved_registers(), kZmmState) ? Isa::kAvx512 : Isa::kAvx2;
}
#else
Isa detect_isa() { return Isa::kBaseline; }
#endif

}  // namespace

Isa best_isa() {
  static const Isa best = detect_isa();
  return best;
}

}  // namespace formula77
