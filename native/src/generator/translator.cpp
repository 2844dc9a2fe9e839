#include "generator/translator.h"

#include <bit>

namespace formula77::x86 {
namespace {

std::optional<double> number_in(Scalar cell, Kind kind) {
  if (kind == Kind::kI32) return static_cast<std::int32_t>(cell);
  if (kind == Kind::kF32) return std::bit_cast<float>(static_cast<std::uint32_t>(cell));
  if (kind == Kind::kF64) return std::bit_cast<double>(cell);
  return std::nullopt;
}

}  // namespace

void Translator::add(const Action& action) {
  std::array<Argument, 4> storage;
  for (std::size_t i = 0; i < action.arg_count; i++) storage[i] = argument(action.arg_ids[i]);
  const std::span<const Argument> args(storage.data(), action.arg_count);
  if (action.family == Family::kDoubt) {
    mark(action.immediate, args[0]);
  } else if (action.family == Family::kStore) {
    store(action, args);
  } else {
    define(action.result_ids[0], compute(action, args));
  }
}

bool Translator::finish() {
  const auto& [narrow, wide] = doubts_;
  if (!narrow && !wide) return has_marks_;
  out_.write_bits(Write::kOr, {kDoubts},
                  narrow && wide ? out_.either(*narrow, *wide) : *(narrow ? narrow : wide));
  return true;
}

Argument Translator::argument(ValueId id) {
  const Value& value = dataflow_.values[id];
  const auto [entry, is_new] = values_.try_emplace(id);
  if (is_new) entry->second = fetch(value);
  return {entry->second,
          value.is_constant ? number_in(dataflow_.scalars[value.home.index], value.kind) : std::nullopt};
}

// For a value from outside the loop.
Lanes Translator::fetch(const Value& value) {
  const bool is_wide = value.kind == Kind::kF64;
  const Lanes lanes = value.home.space == Space::kScalar
                          ? out_.scalar(value.home.index, is_wide)
                          : out_.load(frame_.row_of(value.home, value.kind), is_wide);
  return value.kind == Kind::kBool ? out_.truth_of(lanes) : lanes;
}

void Translator::define(ValueId id, Lanes lanes) {
  const Value& value = dataflow_.values[id];
  values_[id] = lanes;
  if (value.home.space == Space::kNowhere) return;
  out_.store(frame_.row_of(value.home, value.kind), value.kind == Kind::kBool ? out_.words_of(lanes) : lanes);
}

Lanes Translator::compute(const Action& action, std::span<const Argument> args) {
  if (action.family == Family::kInput) {
    const Address address = frame_.row_of(action.column, action.kind);
    if (action.kind == Kind::kBool) return out_.load_bytes(address);
    return out_.load_part(address, action.kind == Kind::kF64, action.immediate);
  }
  if (action.family == Family::kIntegerFrom && dataflow_.is_void_after_exception)
    return truncate_to_integer(out_, args[0]);
  if (action.kind == Kind::kI32) return integer_primitive(out_, action.family, args);
  if (action.kind == Kind::kBool) return bool_primitive(out_, action.family, args);
  return float_primitive(out_, action.family, args);
}

void Translator::store(const Action& action, std::span<const Argument> args) {
  const Address address = frame_.row_of(action.column, action.kind);
  if (action.kind == Kind::kBool && dataflow_.is_node) {
    out_.store(address, out_.words_of(args[0]));
  } else if (action.kind == Kind::kBool) {
    out_.store_bytes(address, args[0]);
  } else if (args.size() == 2) {
    out_.store_parts(address, args[0], args[1]);
  } else {
    out_.store(address, args[0]);
  }
}

void Translator::mark(std::size_t plane, Lanes condition) {
  has_marks_ = true;
  if (plane > 0) return out_.write_bits(Write::kReplace, Address{kDoubts} + plane * kPlaneBytes, condition);
  std::optional<Lanes>& so_far = doubts_[condition.is_wide()];
  so_far = so_far ? out_.either(*so_far, condition) : condition;
}

}  // namespace formula77::x86
