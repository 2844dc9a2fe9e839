#include "generator/lanes.h"

#include <bit>

namespace formula77::x86 {

Virtual LaneWriter::append(Operation operation) {
  const Field field = operation.form->shape.result;
  const bool is_mask = field == Field::kMask || (field == Field::kTruth && has_masks());
  if (field != Field::kNone && field != Field::kGeneral) operation.result = listing_.add({is_mask});
  listing_.operations.push_back(operation);
  return operation.result;
}

Virtual LaneWriter::emit(Mnemonic mnemonic, std::array<Virtual, 3> args, std::uint8_t immediate) {
  const auto [entry, is_new] = computed_.try_emplace({&mnemonic.form(), args, immediate});
  if (is_new) entry->second = append({.form = &mnemonic.form(), .args = args, .immediate = immediate});
  return entry->second;
}

Virtual LaneWriter::emit_at(Mnemonic mnemonic, Address address, Virtual first, Virtual second) {
  return append({.form = &mnemonic.form(), .args = {first, second, kNoVirtual}, .memory = address});
}

Lanes LaneWriter::scalar(std::uint32_t index, bool is_wide) {
  const Virtual spread = in_memory(Frame::scalar(index), is_wide ? 8 : 4);
  return {spread, is_wide ? spread : kNoVirtual};
}

Lanes LaneWriter::number(double value, bool is_wide) {
  if (is_wide) return bits(std::bit_cast<std::uint64_t>(value), true);
  return bits(std::bit_cast<std::uint32_t>(static_cast<float>(value)), false);
}

Lanes LaneWriter::apply(Mnemonic mnemonic, Lanes a, Lanes b, std::uint8_t immediate) {
  const Virtual low = emit(mnemonic, a.low, b.low, immediate);
  return {low, b.is_wide() ? emit(mnemonic, a.high, b.high, immediate) : kNoVirtual};
}

Virtual LaneWriter::upper_half(Virtual vector) {
  return emit(by_isa("vextractf128", "vextractf64x4"), vector, kNoVirtual, 1);
}

Lanes LaneWriter::widen(Mnemonic conversion, Lanes a) {
  return apply(conversion, Lanes{a.low, upper_half(a.low)});
}

Lanes LaneWriter::narrow(Mnemonic conversion, Lanes a) {
  const Lanes halves = apply(conversion, a);
  return {emit(by_isa("vinsertf128", "vinsertf64x4"), halves.low, halves.high, 1)};
}

Lanes LaneWriter::round(Lanes a, Rounding rounding) {
  const ByWidth forms = {by_isa("vroundps", "vrndscaleps"), by_isa("vroundpd", "vrndscalepd")};
  return apply(forms, a, static_cast<std::uint8_t>(rounding));
}

Lanes LaneWriter::magnitude(Lanes a) {
  return apply({"vandps", "vandpd"}, a, bits(a.is_wide() ? INT64_MAX : INT32_MAX, a.is_wide()));
}

// `vpmuldq` multiplies the even lanes only.
Lanes LaneWriter::multiply_high(Lanes a, Lanes b) {
  const auto odd_lanes = [&](Lanes x) {
    return listing_.registers[x.low].element_bytes ? x : apply("vmovshdup", x);
  };
  const Lanes odd_a = odd_lanes(a);
  const Lanes odd = apply("vpmuldq", odd_a, odd_lanes(b));
  const Lanes even = apply("vpmuldq", a, b);
  if (!has_masks()) return apply("vblendps", apply("vmovshdup", even), odd, 0b10101010);
  return {permute(even.low, odd.low, [](unsigned lane) { return lane % 2 == 0 ? lane + 1 : lane + 16; })};
}

}  // namespace formula77::x86
