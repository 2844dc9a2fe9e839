#include <cmath>
#include <stdexcept>

#include "generator/primitives.h"

namespace formula77::x86 {
namespace {

Lanes sign_bit(LaneWriter& out, bool is_wide) { return out.number(-0.0, is_wide); }
Lanes is_nan(LaneWriter& out, Lanes a) { return out.compare(Predicate::kUnordered, a, a); }
bool is_known_number(const Argument& a) { return a.known && !std::isnan(*a.known); }

// The reciprocal of a moderate power of two is exact, so the product is the very same number.
Lanes divide(LaneWriter& out, Lanes a, const Argument& b) {
  int exponent = 0;
  const bool is_power_of_two = b.known && std::abs(std::frexp(*b.known, &exponent)) == 0.5;
  if (!is_power_of_two || std::abs(exponent) > 100) return out.apply({"vdivps", "vdivpd"}, a, b);
  return out.apply({"vmulps", "vmulpd"}, a, out.number(1 / *b.known, a.is_wide()));
}

// `vmaxps` would raise the invalid flag for every missing value, and pass the wrong one on.
Lanes extreme(LaneWriter& out, const Argument& a, const Argument& b, bool wants_greater) {
  if (is_known_number(b)) {
    return out.select(out.compare(wants_greater ? Predicate::kLessOrEqual : Predicate::kGreaterOrEqual, a, b),
                      b, a);
  }
  const Lanes wins = out.compare(wants_greater ? Predicate::kGreater : Predicate::kLess, a, b);
  return out.select(is_known_number(a) ? wins : out.either(wins, is_nan(out, a)), a, b);
}

// A NaN counts as positive.
Lanes copy_sign(LaneWriter& out, const Argument& a, Lanes sign) {
  const bool is_wide = a.is_wide();
  const Lanes size = a.known ? out.number(std::abs(*a.known), is_wide) : out.magnitude(a);
  const Lanes bit = out.apply({"vandps", "vandpd"}, sign, sign_bit(out, is_wide));
  const Lanes copied = out.apply({"vorps", "vorpd"}, bit, size);
  return out.select(is_nan(out, sign), size, copied);
}

Lanes escaped(LaneWriter& out, Lanes result, Lanes a, Lanes b) {
  Lanes holds = !out.is_finite(result);
  holds = out.both(holds, out.is_finite(a));
  return out.both(holds, out.is_finite(b));
}

Lanes saturate(LaneWriter& out, Lanes a) {
  const Lanes whole = truncate_to_integer(out, a);
  const Lanes too_large = out.compare(Predicate::kGreaterOrEqual, a, out.number(0x1p31, a.is_wide()));
  const Lanes bounded = out.select(too_large, out.integer(INT32_MAX), whole);
  const Lanes zero = out.integer(0);
  return out.select(is_nan(out, a), zero, bounded);
}

}  // namespace

Lanes truncate_to_integer(LaneWriter& out, Lanes a) {
  return a.is_wide() ? out.narrow("vcvttpd2dq", a) : out.apply("vcvttps2dq", a);
}

Lanes float_primitive(LaneWriter& out, Family family, std::span<const Argument> args) {
  const Argument& a = args.front();
  const Argument& b = args.back();
  switch (family) {
    case Family::kLt:
      return out.compare(Predicate::kLess, a, b);
    case Family::kLe:
      return out.compare(Predicate::kLessOrEqual, a, b);
    case Family::kEq:
      return out.compare(Predicate::kEqual, a, b);
    case Family::kNe:
      return out.compare(Predicate::kNotEqual, a, b);
    case Family::kMax:
    case Family::kMin:
      return extreme(out, a, b, family == Family::kMax);
    case Family::kSelect:
      return out.select(args[0], args[1], args[2]);
    case Family::kAdd:
      return out.apply({"vaddps", "vaddpd"}, a, b);
    case Family::kSub:
      return out.apply({"vsubps", "vsubpd"}, a, b);
    case Family::kMul:
      return out.apply({"vmulps", "vmulpd"}, a, b);
    case Family::kDiv:
      return divide(out, a, b);
    case Family::kSqrt:
      return out.apply({"vsqrtps", "vsqrtpd"}, a);
    case Family::kNeg:
      return out.apply({"vxorps", "vxorpd"}, a, sign_bit(out, a.is_wide()));
    case Family::kAbs:
      return out.magnitude(a);
    case Family::kCopysign:
      return copy_sign(out, a, b);
    case Family::kTrunc:
      return out.round(a, Rounding::kTowardsZero);
    case Family::kFloor:
      return out.round(a, Rounding::kDown);
    case Family::kCeil:
      return out.round(a, Rounding::kUp);
    case Family::kFinite:
      return out.is_finite(a);
    case Family::kEscaped:
      return escaped(out, args[0], args[1], args[2]);
    case Family::kIntegerFrom:
      return saturate(out, a);
    case Family::kF32From:
      return out.narrow("vcvtpd2ps", a);
    case Family::kF64From:
      return out.widen("vcvtps2pd", a);
    default:
      throw std::logic_error("no code can be generated for this operation on floating-point numbers");
  }
}

}  // namespace formula77::x86
