// Bools: a bit for each lane in a mask register under AVX-512, and a lane of equal bits under AVX2.
#include <cmath>

#include "generator/lanes.h"

namespace formula77::x86 {

Lanes LaneWriter::compare(Predicate predicate, Lanes a, Lanes b) {
  // Only the second argument can stay in memory.
  const bool is_ordering = predicate == Predicate::kLess || predicate == Predicate::kLessOrEqual;
  if (is_ordering && listing_.registers[a.low].is_invariant) {
    return compare(predicate == Predicate::kLess ? Predicate::kGreater : Predicate::kGreaterOrEqual, b, a);
  }
  return apply({"vcmpps", "vcmppd"}, a, b, static_cast<std::uint8_t>(predicate));
}

Lanes LaneWriter::is_finite(Lanes a) {
  constexpr std::uint8_t kNanOrInfinity = 0b1001'1001;
  if (has_masks()) return !apply({"vfpclassps", "vfpclasspd"}, a, kNanOrInfinity);
  const Lanes size = magnitude(a);
  return compare(Predicate::kLess, size, number(INFINITY, a.is_wide()));
}

Lanes LaneWriter::with_width(Lanes truth, bool is_wide) {
  if (truth.is_wide() == is_wide) return truth;
  Lanes resized;
  if (is_wide) {
    resized = has_masks() ? Lanes{truth.low, emit("kshiftrw", kNoVirtual, truth.low, 8)}
                          : widen("vpmovsxdq", truth);
  } else {
    resized = {has_masks() ? emit("kunpckbw", truth.high, truth.low)
                           : every_other(truth.low, truth.high, false, 0)};
  }
  return {resized.low, resized.high, truth.is_inverted};
}

Lanes LaneWriter::upright(Lanes truth) {
  if (!truth.is_inverted) return truth;
  return has_masks() ? apply("knotw", truth) : apply("vxorps", truth, bits(UINT64_MAX, truth.is_wide()));
}

Lanes LaneWriter::both(Lanes a, Lanes b) {
  const bool is_wide = a.is_wide() && b.is_wide();
  a = with_width(a, is_wide);
  b = with_width(b, is_wide);
  if (a.is_inverted && b.is_inverted) return !apply(by_isa("vorps", "korw"), a, b);
  if (b.is_inverted) std::swap(a, b);
  return apply(a.is_inverted ? by_isa("vandnps", "kandnw") : by_isa("vandps", "kandw"), a, b);
}

Lanes LaneWriter::differ(Lanes a, Lanes b) {
  const bool is_wide = a.is_wide() && b.is_wide();
  a = with_width(a, is_wide);
  b = with_width(b, is_wide);
  const Lanes difference = apply(by_isa("vxorps", "kxorw"), a, b);
  return a.is_inverted == b.is_inverted ? difference : !difference;
}

Lanes LaneWriter::select(Lanes condition, Lanes if_true, Lanes if_false) {
  if (condition.is_inverted) std::swap(if_true, if_false);
  const Lanes selector = with_width(condition, if_true.is_wide());
  const Mnemonic blend =
      by_isa("vblendvps", if_true.is_wide() ? Mnemonic("vblendmpd") : Mnemonic("vblendmps"));
  const Virtual low = emit(blend, {if_false.low, if_true.low, selector.low});
  return {low, if_true.is_wide() ? emit(blend, {if_false.high, if_true.high, selector.high}) : kNoVirtual};
}

Lanes LaneWriter::truth_of(Lanes words) {
  return has_masks() ? !apply("vpcmpeqd", words, integer(0)) : words;
}

Lanes LaneWriter::words_of(Lanes truth) {
  if (!has_masks()) return upright(with_width(truth, false));
  const Lanes ones = integer(-1);
  return select(truth, ones, integer(0));
}

void LaneWriter::write_bits(Write write, Address address, Lanes truth) {
  const Virtual bits = upright(with_width(truth, false)).low;
  if (has_masks() && write == Write::kReplace) {
    emit_at("kmovw store", address, bits);
    return;
  }
  append({.form = &by_isa("vmovmskps", "kmovw general").form(),
          .args = {kNoVirtual, bits, kNoVirtual},
          .memory = address,
          .write = write});
}

}  // namespace formula77::x86
