// The primitives of @formula77/operations as vector instructions. Each gives the bits of its kernel, and
// raises the status flags that IEEE 754 gives its result.
#pragma once

#include <optional>
#include <span>

#include "generator/lanes.h"

namespace formula77::x86 {

struct Argument : Lanes {
  // Its value, if it is a constant number.
  std::optional<double> known;
};

// What does not fit gives the least integer, and raises the invalid flag.
Lanes truncate_to_integer(LaneWriter& out, Lanes a);

// By the kind that the primitive is named after.
Lanes integer_primitive(LaneWriter& out, Family family, std::span<const Argument> args);
Lanes float_primitive(LaneWriter& out, Family family, std::span<const Argument> args);
Lanes bool_primitive(LaneWriter& out, Family family, std::span<const Argument> args);

}  // namespace formula77::x86
