// Turns a run of actions into the body of a loop.
#pragma once

#include <array>
#include <optional>
#include <unordered_map>

#include "engine/dataflow.h"
#include "generator/primitives.h"

namespace formula77::x86 {

class Translator {
 public:
  Translator(const Dataflow& dataflow, const Frame& frame, LaneWriter& out)
      : dataflow_(dataflow), frame_(frame), out_(out) {}

  void add(const Action& action);

  // Marks the rows in doubt, and gives whether the loop sets any marks.
  bool finish();

 private:
  Argument argument(ValueId id);
  Lanes fetch(const Value& value);
  void define(ValueId id, Lanes lanes);
  Lanes compute(const Action& action, std::span<const Argument> args);
  void store(const Action& action, std::span<const Argument> args);
  void mark(std::size_t plane, Lanes condition);

  const Dataflow& dataflow_;
  const Frame& frame_;
  LaneWriter& out_;
  std::unordered_map<ValueId, Lanes> values_;
  // Narrow and wide ones apart, so that they are brought to one width only once.
  std::array<std::optional<Lanes>, 2> doubts_;
  bool has_marks_ = false;
};

}  // namespace formula77::x86
