// Moves rows between memory and registers, rearranging those of bool and complex columns.
#include "generator/lanes.h"

namespace formula77::x86 {
namespace {

// For `vpermpd`. AVX2's other shuffles keep within each half of a vector, and this makes up for it.
constexpr std::uint8_t kSwapMiddleQuarters = 0b11'01'10'00;

}  // namespace

Virtual LaneWriter::in_memory(Address address, std::uint8_t element_bytes) {
  const auto [entry, is_new] =
      loaded_.try_emplace({address.base, address.far_column, address.displacement, element_bytes});
  if (is_new) entry->second = listing_.add({false, address, element_bytes, address.base == kScalars});
  return entry->second;
}

Lanes LaneWriter::load(Address address, bool is_wide) {
  const Virtual low = in_memory(address);
  return {low, is_wide ? in_memory(address + vector_bytes(isa_)) : kNoVirtual};
}

void LaneWriter::store(Address address, Lanes value) {
  emit_at("vmovups store", address, value.low);
  if (value.is_wide()) emit_at("vmovups store", address + vector_bytes(isa_), value.high);
}

Lanes LaneWriter::load_bytes(Address address) {
  const Lanes words = {emit_at("vpmovzxbd", address)};
  return !apply("vpcmpeqd", words, integer(0));
}

void LaneWriter::store_bytes(Address address, Lanes truth) {
  const Lanes condition = with_width(truth, false);
  if (has_masks()) {
    Lanes if_set = integer(0x01010101);
    Lanes if_clear = integer(0);
    if (condition.is_inverted) std::swap(if_set, if_clear);
    emit_at("vmovups quarter", address, emit("vpblendmb", {if_clear.low, if_set.low, condition.low}));
    return;
  }
  const Lanes words =
      apply(condition.is_inverted ? Mnemonic("vandnps") : Mnemonic("vandps"), condition, integer(1));
  const Virtual shorts = emit("vpackssdw", words.low, upper_half(words.low));
  emit_at("vmovq", address, emit("vpacksswb", shorts, shorts));
}

Virtual LaneWriter::permute(Virtual a, Virtual b, const std::function<unsigned(unsigned)>& source) {
  std::vector<Scalar> indexes(8);
  for (unsigned lane = 0; lane < 16; lane++) indexes[lane / 2] |= Scalar{source(lane)} << lane % 2 * 32;
  return emit("vpermt2ps", {in_memory(Frame::scalar(pool_.intern(indexes))), b, a});
}

Virtual LaneWriter::every_other(Virtual a, Virtual b, bool is_wide, unsigned part) {
  if (has_masks()) {
    const unsigned width = is_wide ? 2 : 1;
    return permute(a, b, [=](unsigned lane) { return (lane / width * 2 + part) * width + lane % width; });
  }
  const Virtual mixed = is_wide ? emit(part == 0 ? Mnemonic("vunpcklpd") : Mnemonic("vunpckhpd"), a, b)
                                : emit("vshufps", a, b, part == 0 ? 0b10'00'10'00 : 0b11'01'11'01);
  return emit("vpermpd", kNoVirtual, mixed, kSwapMiddleQuarters);
}

std::array<Virtual, 2> LaneWriter::interleave(Virtual re, Virtual im, bool is_wide) {
  if (has_masks()) {
    const unsigned width = is_wide ? 2 : 1;
    const auto from = [=](unsigned start) {
      return [=](unsigned lane) {
        return start + lane / width % 2 * 16 + lane / width / 2 * width + lane % width;
      };
    };
    return {permute(re, im, from(0)), permute(re, im, from(8))};
  }
  const Virtual a = emit("vpermpd", kNoVirtual, re, kSwapMiddleQuarters);
  const Virtual b = emit("vpermpd", kNoVirtual, im, kSwapMiddleQuarters);
  if (is_wide) return {emit("vunpcklpd", a, b), emit("vunpckhpd", a, b)};
  return {emit("vunpcklps", a, b), emit("vunpckhps", a, b)};
}

Lanes LaneWriter::load_part(Address address, bool is_wide, unsigned part) {
  const auto from = [&](Address start) {
    const Lanes pairs = load(start, true);
    return every_other(pairs.low, pairs.high, is_wide, part);
  };
  const Virtual low = from(address);
  return {low, is_wide ? from(address + 2 * vector_bytes(isa_)) : kNoVirtual};
}

void LaneWriter::store_parts(Address address, Lanes re, Lanes im) {
  const auto [first, second] = interleave(re.low, im.low, re.is_wide());
  store(address, {first, second});
  if (!re.is_wide()) return;
  const auto [third, fourth] = interleave(re.high, im.high, true);
  store(address + 2 * vector_bytes(isa_), {third, fourth});
}

}  // namespace formula77::x86
