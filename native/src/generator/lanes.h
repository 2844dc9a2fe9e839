// Operations on as many rows as a vector has 32-bit lanes, so that a value of 64 bits a row fills two
// vectors. This hides how AVX2 and AVX-512 differ.
#pragma once

#include <functional>
#include <map>
#include <tuple>

#include "generator/frame.h"
#include "generator/listing.h"

namespace formula77::x86 {

// A value in each of those rows.
struct Lanes {
  Virtual low = kNoVirtual;
  // The later rows, where lanes are 64 bits wide. A bool is as wide as the numbers that were compared.
  Virtual high = kNoVirtual;
  // For a bool: the registers hold its opposite. Most operations can absorb a `not` for nothing.
  bool is_inverted = false;

  bool is_wide() const { return high != kNoVirtual; }
  Lanes operator!() const { return {low, high, !is_inverted}; }
};

// An instruction that comes in a form for each width of lane.
struct ByWidth {
  Mnemonic narrow;
  Mnemonic wide;
};

// Those of `vcmpps` that raise no flag for a quiet NaN.
enum class Predicate : std::uint8_t {
  kEqual = 0x00,
  kUnordered = 0x03,
  kNotEqual = 0x04,
  kLess = 0x11,
  kLessOrEqual = 0x12,
  kGreaterOrEqual = 0x1d,
  kGreater = 0x1e,
};

// The low bits of the immediate of `vroundps`.
enum class Rounding : std::uint8_t { kDown = 1, kUp = 2, kTowardsZero = 3 };

class LaneWriter {
 public:
  LaneWriter(Isa isa, ConstantPool& pool) : isa_(isa), pool_(pool) {}

  const Listing& listing() const { return listing_; }

  // Values that are the same in every row.
  Lanes scalar(std::uint32_t index, bool is_wide);
  Lanes bits(Scalar pattern, bool is_wide) { return scalar(pool_.intern({pattern}), is_wide); }
  Lanes integer(std::int32_t value) { return bits(static_cast<std::uint32_t>(value), false); }
  // `value` must fit the width exactly.
  Lanes number(double value, bool is_wide);

  // Lane by lane.
  Lanes apply(Mnemonic mnemonic, Lanes a, Lanes b, std::uint8_t immediate = 0);
  Lanes apply(Mnemonic mnemonic, Lanes a, std::uint8_t immediate = 0) {
    return apply(mnemonic, {}, a, immediate);
  }
  Lanes apply(ByWidth forms, Lanes a, Lanes b, std::uint8_t immediate = 0) {
    return apply(b.is_wide() ? forms.wide : forms.narrow, a, b, immediate);
  }
  Lanes apply(ByWidth forms, Lanes a, std::uint8_t immediate = 0) { return apply(forms, {}, a, immediate); }
  Lanes widen(Mnemonic conversion, Lanes a);
  Lanes narrow(Mnemonic conversion, Lanes a);
  Lanes round(Lanes a, Rounding rounding);
  Lanes magnitude(Lanes a);
  // The upper 32 bits of each signed product.
  Lanes multiply_high(Lanes a, Lanes b);

  // Bools: in truth.cpp.
  Lanes compare(Predicate predicate, Lanes a, Lanes b);
  Lanes is_finite(Lanes a);
  Lanes both(Lanes a, Lanes b);
  Lanes either(Lanes a, Lanes b) { return !both(!a, !b); }
  Lanes differ(Lanes a, Lanes b);
  Lanes select(Lanes condition, Lanes if_true, Lanes if_false);
  // Between a bool and the 32 equal bits that stand for it in memory.
  Lanes truth_of(Lanes words);
  Lanes words_of(Lanes truth);
  // A bit for each row.
  void write_bits(Write write, Address address, Lanes truth);

  // Memory: in transfers.cpp.
  Lanes load(Address address, bool is_wide);
  void store(Address address, Lanes value);
  Lanes load_bytes(Address address);
  void store_bytes(Address address, Lanes truth);
  // Complex numbers, whose real and imaginary parts take turns.
  Lanes load_part(Address address, bool is_wide, unsigned part);
  void store_parts(Address address, Lanes re, Lanes im);

 private:
  bool has_masks() const { return isa_ == Isa::kAvx512; }
  Mnemonic by_isa(Mnemonic avx2, Mnemonic avx512) const { return has_masks() ? avx512 : avx2; }

  Virtual emit(Mnemonic mnemonic, std::array<Virtual, 3> args, std::uint8_t immediate = 0);
  Virtual emit(Mnemonic mnemonic, Virtual a, Virtual b, std::uint8_t immediate = 0) {
    return emit(mnemonic, {a, b, kNoVirtual}, immediate);
  }
  // For an operation that reads or writes memory itself, and so is never shared.
  Virtual emit_at(Mnemonic mnemonic, Address address, Virtual first = kNoVirtual,
                  Virtual second = kNoVirtual);
  Virtual append(Operation operation);
  Virtual in_memory(Address address, std::uint8_t element_bytes = 0);
  Virtual upper_half(Virtual vector);

  Lanes with_width(Lanes truth, bool is_wide);
  Lanes upright(Lanes truth);

  // Lane i of the result is lane `source(i)` of `a` followed by `b`. Lanes are 32 bits. AVX-512 only.
  Virtual permute(Virtual a, Virtual b, const std::function<unsigned(unsigned)>& source);
  // Every other element of `a` followed by `b`, from element `part` on.
  Virtual every_other(Virtual a, Virtual b, bool is_wide, unsigned part);
  std::array<Virtual, 2> interleave(Virtual re, Virtual im, bool is_wide);

  const Isa isa_;
  ConstantPool& pool_;
  Listing listing_;
  // Keyed by base register, far column, displacement and element size, so that each place is loaded once.
  std::map<std::tuple<General, std::optional<std::uint32_t>, std::int32_t, std::uint8_t>, Virtual> loaded_;
  // Primitives have steps in common: a quotient and a remainder, or a sum and the test of its overflow.
  std::map<std::tuple<const Form*, std::array<Virtual, 3>, std::uint8_t>, Virtual> computed_;
};

}  // namespace formula77::x86
