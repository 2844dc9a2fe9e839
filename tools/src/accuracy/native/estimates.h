// Binary64 estimates of the functions of a binary32 number, from the C library alone.
#pragma once

#include <cmath>
#include <cstdint>
#include <map>
#include <numbers>
#include <string>

namespace estimates {

constexpr double kDegree = std::numbers::pi / 180;

// |x| less whole turns, exactly. `fmod` is slow on huge numbers, which are whole and have 24 bits.
inline double within_turn(double x) {
  const double size = std::abs(x);
  if (size < 0x1p40) return size - 360 * std::floor(size / 360);
  if (!std::isfinite(size)) return size - size;
  int exponent = 0;
  const auto digits = static_cast<std::uint64_t>(std::frexp(size, &exponent) * 0x1p24);
  static int known_exponent = 0;
  static std::uint64_t unit = 0;
  if (exponent != known_exponent) unit = std::fmod(std::ldexp(1, exponent - 24), 360);
  known_exponent = exponent;
  return digits * unit % 360;
}

// Of an angle from 0 to 450. A zero is positive.
inline double sine_of_degrees(double angle) {
  const double half_turns = std::nearbyint(angle / 180);
  const double sine = std::sin((angle - 180 * half_turns) * kDegree);
  return (half_turns == 1 ? -sine : sine) + 0.0;
}

inline double as_odd(double value, double x) { return (value + 0.0) * std::copysign(1, x); }

inline double sind(double x) { return as_odd(sine_of_degrees(within_turn(x)), x); }
inline double cosd(double x) { return sine_of_degrees(within_turn(x) + 90); }
inline double tand(double x) { return as_odd(sind(std::abs(x)) / cosd(x), x); }
inline double cotand(double x) { return as_odd(cosd(x) / sind(std::abs(x)), x); }

inline double erfcx(double x) {
  if (!(x > 25)) return std::exp(x * x) * std::erfc(x);
  const double ratio = 1 / (x * x);
  double sum = 1;
  for (int n = 7; n > 0; n--) sum = 1 + sum * (ratio * (0.5 - n));
  return sum * std::numbers::inv_sqrtpi / x;
}

using Function = double (*)(double);

template <Function kRadians>
double in_degrees(double x) {
  return kRadians(x) / kDegree;
}

inline Function named(const std::string& name) {
  static const std::map<std::string, Function> functions = {{"exp", std::exp},
                                                            {"log", std::log},
                                                            {"log10", std::log10},
                                                            {"sin", std::sin},
                                                            {"cos", std::cos},
                                                            {"tan", std::tan},
                                                            {"asin", std::asin},
                                                            {"acos", std::acos},
                                                            {"atan", std::atan},
                                                            {"sinh", std::sinh},
                                                            {"cosh", std::cosh},
                                                            {"tanh", std::tanh},
                                                            {"asinh", std::asinh},
                                                            {"acosh", std::acosh},
                                                            {"atanh", std::atanh},
                                                            {"erf", std::erf},
                                                            {"erfc", std::erfc},
                                                            {"erfcx", erfcx},
                                                            {"gamma", std::tgamma},
                                                            {"lgamma", std::lgamma},
                                                            {"sind", sind},
                                                            {"cosd", cosd},
                                                            {"tand", tand},
                                                            {"cotand", cotand},
                                                            {"asind", in_degrees<std::asin>},
                                                            {"acosd", in_degrees<std::acos>},
                                                            {"atand", in_degrees<std::atan>}};
  return functions.at(name);
}

}  // namespace estimates
