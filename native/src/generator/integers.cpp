#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <stdexcept>

#include "generator/primitives.h"

namespace formula77::x86 {
namespace {

Lanes negate(LaneWriter& out, Lanes a) { return out.apply("vpsubd", out.integer(0), a); }
Lanes less(LaneWriter& out, Lanes a, Lanes b) { return out.apply("vpcmpgtd", b, a); }
Lanes is_zero(LaneWriter& out, Lanes a) { return out.apply("vpcmpeqd", a, out.integer(0)); }

// -1 where it is negative, and else 0.
Lanes sign_of(LaneWriter& out, Lanes a) { return out.apply("vpsrad", a, 31); }

// A shift rounds down, so a negative dividend first gets 2^places - 1 added.
Lanes divide_by_power_of_two(LaneWriter& out, Lanes a, unsigned places) {
  if (places == 0) return a;
  const Lanes bias =
      out.apply("vpsrld", places == 1 ? a : sign_of(out, a), static_cast<std::uint8_t>(32 - places));
  return out.apply("vpsrad", out.apply("vpaddd", a, bias), static_cast<std::uint8_t>(places));
}

// Multiplies by 2^(32 + places) / divisor, rounded up. If that overshoots by at most 2^(places + 1) /
// divisor, no 32-bit dividend can carry the error as far as the next whole number (Granlund and Montgomery,
// 1994).
Lanes divide_by_reciprocal(LaneWriter& out, Lanes a, std::uint64_t divisor) {
  std::uint8_t places = 0;
  const auto scale = [&] { return std::uint64_t{1} << (32 + places); };
  while (divisor - scale() % divisor > std::uint64_t{2} << places) places++;
  const auto multiplier = static_cast<std::int32_t>(scale() / divisor + 1);

  Lanes floor = out.multiply_high(a, out.integer(multiplier));
  // A multiplier from 2^31 up has been taken for 2^32 less.
  if (multiplier < 0) floor = out.apply("vpaddd", floor, a);
  if (places > 0) floor = out.apply("vpsrad", floor, places);
  return out.apply("vpsubd", floor, sign_of(out, a));
}

Lanes divide_by_constant(LaneWriter& out, Lanes a, std::int64_t divisor) {
  const auto size = static_cast<std::uint64_t>(std::abs(divisor));
  const Lanes quotient = std::has_single_bit(size)
                             ? divide_by_power_of_two(out, a, static_cast<unsigned>(std::countr_zero(size)))
                             : divide_by_reciprocal(out, a, size);
  return divisor < 0 ? negate(out, quotient) : quotient;
}

// Doubles give the exact quotient. The one that does not fit converts to the least integer, as wrapping does.
Lanes divide_in_doubles(LaneWriter& out, Lanes a, Lanes b) {
  const Lanes dividend = out.widen("vcvtdq2pd", a);
  return out.narrow("vcvttpd2dq", out.apply("vdivpd", dividend, out.widen("vcvtdq2pd", b)));
}

Lanes multiply(LaneWriter& out, Lanes a, const Argument& b) {
  const auto factor = static_cast<std::uint32_t>(static_cast<std::int32_t>(b.known.value_or(0)));
  if (!std::has_single_bit(factor)) return out.apply("vpmulld", a, b);
  return out.apply("vpslld", a, static_cast<std::uint8_t>(std::countr_zero(factor)));
}

// A zero divisor gives 0 for both the quotient and the remainder.
Lanes divide(LaneWriter& out, Lanes a, const Argument& b, bool wants_remainder) {
  if (b.known == 0) return b;
  if (b.known) {
    const Lanes quotient = divide_by_constant(out, a, static_cast<std::int64_t>(*b.known));
    return wants_remainder ? out.apply("vpsubd", a, multiply(out, quotient, b)) : quotient;
  }
  const Lanes by_zero = is_zero(out, b);
  const Lanes divisor = out.select(by_zero, out.integer(1), b);
  const Lanes quotient = divide_in_doubles(out, a, divisor);
  if (wants_remainder) return out.apply("vpsubd", a, out.apply("vpmulld", quotient, divisor));
  return out.select(by_zero, b, quotient);
}

// A negative count shifts right. The instructions take counts as unsigned and give 0 from 32 up, so this
// shifts both ways, and the wrong way adds nothing.
Lanes shift(LaneWriter& out, Lanes a, const Argument& count) {
  if (count.known) {
    const auto places = static_cast<std::uint8_t>(std::min(std::abs(*count.known), 32.0));
    return out.apply(*count.known < 0 ? Mnemonic("vpsrld") : Mnemonic("vpslld"), a, places);
  }
  const Lanes left = out.apply("vpsllvd", a, count);
  return out.apply("vorps", left, out.apply("vpsrlvd", a, negate(out, count)));
}

// A sum that wraps moves the wrong way from `a`.
Lanes sum_overflows(LaneWriter& out, Lanes a, Lanes b) {
  const Lanes has_fallen = less(out, out.apply("vpaddd", a, b), a);
  return out.differ(has_fallen, less(out, b, out.integer(0)));
}

Lanes difference_overflows(LaneWriter& out, Lanes a, Lanes b) {
  const Lanes has_fallen = less(out, out.apply("vpsubd", a, b), a);
  return out.differ(has_fallen, less(out, out.integer(0), b));
}

Lanes product_overflows(LaneWriter& out, const Argument& a, const Argument& b) {
  if (a.known > 0 && !b.known) return product_overflows(out, b, a);
  if (b.known > 0) {
    const auto factor = static_cast<std::int32_t>(*b.known);
    const Lanes too_small = less(out, a, out.integer(INT32_MIN / factor));
    return out.either(too_small, less(out, out.integer(INT32_MAX / factor), a));
  }
  const Lanes high = out.multiply_high(a, b);
  return !out.apply("vpcmpeqd", high, sign_of(out, out.apply("vpmulld", a, b)));
}

}  // namespace

Lanes integer_primitive(LaneWriter& out, Family family, std::span<const Argument> args) {
  const Argument& a = args.front();
  const Argument& b = args.back();
  switch (family) {
    case Family::kLt:
      return less(out, a, b);
    case Family::kLe:
      return !less(out, b, a);
    case Family::kEq:
      return out.apply("vpcmpeqd", a, b);
    case Family::kNe:
      return !out.apply("vpcmpeqd", a, b);
    case Family::kMax:
      return out.apply("vpmaxsd", a, b);
    case Family::kMin:
      return out.apply("vpminsd", a, b);
    case Family::kSelect:
      return out.select(args[0], args[1], args[2]);
    case Family::kAdd:
      return out.apply("vpaddd", a, b);
    case Family::kSub:
      return out.apply("vpsubd", a, b);
    case Family::kMul:
      return a.known ? multiply(out, b, a) : multiply(out, a, b);
    case Family::kDiv:
    case Family::kRem:
      return divide(out, a, b, family == Family::kRem);
    case Family::kNeg:
      return negate(out, a);
    case Family::kAbs:
      return out.apply("vpabsd", a);
    case Family::kAnd:
      return out.apply("vandps", a, b);
    case Family::kOr:
      return out.apply("vorps", a, b);
    case Family::kXor:
      return out.apply("vxorps", a, b);
    case Family::kShift:
      return shift(out, a, b);
    case Family::kAddOverflows:
      return sum_overflows(out, a, b);
    case Family::kSubOverflows:
      return difference_overflows(out, a, b);
    case Family::kMulOverflows:
      return product_overflows(out, a, b);
    case Family::kF32From:
      return out.apply("vcvtdq2ps", a);
    case Family::kF64From:
      return out.widen("vcvtdq2pd", a);
    default:
      throw std::logic_error("no code can be generated for this operation on integers");
  }
}

Lanes bool_primitive(LaneWriter& out, Family family, std::span<const Argument> args) {
  switch (family) {
    case Family::kNot:
      return !args[0];
    case Family::kAnd:
      return out.both(args[0], args[1]);
    case Family::kOr:
      return out.either(args[0], args[1]);
    case Family::kXor:
      return out.differ(args[0], args[1]);
    case Family::kSelect: {
      const Lanes if_true = out.both(args[0], args[1]);
      return out.either(if_true, out.both(!args[0], args[2]));
    }
    default:
      throw std::logic_error("no code can be generated for this operation on bools");
  }
}

}  // namespace formula77::x86
