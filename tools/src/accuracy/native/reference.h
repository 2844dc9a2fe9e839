// The correctly rounded binary32 values of a one-argument function, a block of consecutive arguments at a
// time, and with none of our own functions. MPFR alone would take hours. So the C library estimates each
// value in binary64, or enough of them to interpolate, and MPFR decides wherever a rounding boundary lies
// within a wide margin of the estimate.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

#include "estimates.h"
#include "exact.h"
#include "interpolant.h"

// A block starts at a multiple of its size, so it has one sign and one exponent.
constexpr std::size_t kBlock = 8192;

template <typename Number>
using Block = std::array<Number, kBlock>;

// All NaNs count as one value.
inline bool same(float a, float b) {
  return (std::bit_cast<std::uint32_t>(a) == std::bit_cast<std::uint32_t>(b)) | ((a != a) & (b != b));
}

class Reference {
 public:
  explicit Reference(const std::string& name)
      : name_(name),
        is_gamma_(name == "gamma" || name == "lgamma"),
        in_radians_(name == "sin" || name == "cos" || name == "tan"),
        in_degrees_(name == "sind" || name == "cosd" || name == "tand" || name == "cotand"),
        function_(estimates::named(name)),
        exact_(name, 24) {}

  // Fills `values`, and gives the rows that MPFR had to decide.
  std::vector<std::size_t> evaluate(const Block<float>& x, Block<float>& values) {
    if (!estimate_by_interpolation(x)) {
      if (follows_from_ends(x, values)) return {};
      if (in_radians_ && std::isfinite(x.front())) {
        estimate_by_rotation(x);
      } else {
        estimate_one_by_one(x);
      }
    }
    return round_estimates(x, values);
  }

 private:
  // Relative, and some 2^14 times the C library's error.
  static constexpr double kMargin = 0x1p-38;
  // Relative, and a small part of that margin.
  static constexpr double kInterpolationError = 0x1p-44;
  // Absolute, and 8 times what four values within 1 ULP, two products and a sum can lose.
  static constexpr double kRotationMargin = 0x1p-47;

  std::vector<std::size_t> round_estimates(const Block<float>& x, Block<float>& values) {
    Block<float> upper;
    int unsettled = 0;
    for (std::size_t row = 0; row < kBlock; row++) {
      values[row] = estimate_[row] * (1 - margin_[row]);
      upper[row] = estimate_[row] * (1 + margin_[row]);
      unsettled += !same(values[row], upper[row]);
    }
    std::vector<std::size_t> close;
    for (std::size_t row = 0; unsettled > 0; row++) {
      if (same(values[row], upper[row])) continue;
      values[row] = decide(x[row]);
      close.push_back(row);
      unsettled--;
    }
    return close;
  }

  float decide(float x) {
    exact_.evaluate({x});
    return exact_.rounded<float>(0);
  }

  // Over the block that starts at x. Beyond 2^23 every number is whole, and so a pole of gamma if negative.
  bool is_monotonic_from(float x) const {
    if (is_gamma_) return std::abs(x) < 0.25 || x >= 2 || !(x > -0x1p23);
    return !(in_radians_ || in_degrees_) || !(std::abs(x) >= 1);
  }

  // A monotonic function with one value at both ends has it throughout. And near zero, where |f(x) - x| grows
  // with |x|, one that rounds to x at both ends does so throughout.
  bool follows_from_ends(const Block<float>& x, Block<float>& values) {
    if (!is_monotonic_from(x.front())) return false;
    const float first = decide(x.front());
    const float last = decide(x.back());
    if (same(first, last)) {
      values.fill(first);
      return true;
    }
    values = x;
    return std::abs(x.back()) < 1 && same(first, x.front()) && same(last, x.back());
  }

  // A few values say nothing of a function that turns many times between them.
  bool estimate_by_interpolation(const Block<float>& x) {
    const bool keeps_turning = in_radians_ || in_degrees_ || (is_gamma_ && x.front() < 0);
    if (keeps_turning && std::abs(x.back() - x.front()) > 0.25) return false;
    const Interpolant polynomial(function_, x.front(), x.back());
    if (!polynomial.is_within(kInterpolationError)) return false;
    for (std::size_t row = 0; row < kBlock; row++) estimate_[row] = polynomial(x[row]);
    margin_.fill(kMargin);
    return true;
  }

  // Angles that lie a whole number of degrees apart repeat after 360 rows.
  void estimate_one_by_one(const Block<float>& x) {
    const std::size_t period = in_degrees_ && std::abs(x.front()) >= 0x1p23 ? 360 : kBlock;
    for (std::size_t row = 0; row < period; row++) estimate_[row] = function_(x[row]);
    for (std::size_t row = period; row < kBlock; row++) estimate_[row] = estimate_[row - period];
    margin_.fill(kMargin);
  }

  // The C library is slow on huge angles. The offsets within a block are the same throughout a binade, so
  // the addition formulas need only the sine and cosine of each block's first angle.
  void estimate_by_rotation(const Block<float>& x) {
    const double first = x.front();
    if (step_ != x[1] - first) {
      step_ = x[1] - first;
      for (std::size_t row = 0; row < kBlock; row++) {
        offset_sine_[row] = std::sin(row * step_);
        offset_cosine_[row] = std::cos(row * step_);
      }
    }
    const double first_sine = std::sin(first);
    const double first_cosine = std::cos(first);
    const bool is_cosine = name_ == "cos";
    const bool is_tangent = name_ == "tan";
    for (std::size_t row = 0; row < kBlock; row++) {
      const double sine = first_sine * offset_cosine_[row] + first_cosine * offset_sine_[row];
      const double cosine = first_cosine * offset_cosine_[row] - first_sine * offset_sine_[row];
      const double numerator = is_cosine ? cosine : sine;
      const double denominator = is_tangent ? cosine : 1;
      estimate_[row] = numerator / denominator;
      margin_[row] = kMargin + 2 * kRotationMargin / std::abs(numerator * denominator);
    }
  }

  std::string name_;
  bool is_gamma_;
  bool in_radians_;
  bool in_degrees_;
  estimates::Function function_;
  Exact exact_;
  double step_ = 0;
  Block<double> estimate_, margin_, offset_sine_, offset_cosine_;
};
