// A polynomial through a few values of a function. Over a narrow interval it stands in for the function, at a
// hundredth of the cost.
#pragma once

#include <array>
#include <cmath>
#include <numbers>

class Interpolant {
 public:
  // The values are taken at Chebyshev's nodes.
  Interpolant(double (*function)(double), double from, double to)
      : middle_((from + to) / 2), scale_(2 / (to - from)) {
    static const auto cosines = cosine_table();
    for (int node = 0; node < kNodes; node++) {
      const double value = function(middle_ + cosines[1][node] / scale_);
      for (int term = 0; term < kNodes; term++) terms_[term] += value * cosines[term][node] * (2.0 / kNodes);
    }
    terms_[0] /= 2;
  }

  // The terms of an analytic function fall off geometrically, so the last two, which are left out, show the
  // error. Near a pole or a zero they are too large, and where the function has no finite value, NaN.
  bool is_within(double relative_error) const {
    double least_size = std::abs(terms_[0]);
    for (int term = 1; term < kNodes; term++) least_size -= std::abs(terms_[term]);
    return std::abs(terms_[kNodes - 2]) + std::abs(terms_[kNodes - 1]) < relative_error * least_size;
  }

  // By Clenshaw's recurrence.
  double operator()(double x) const {
    const double t = (x - middle_) * scale_;
    double sum = 0, previous = 0;
    for (int term = kNodes - 3; term > 0; term--) {
      const double next = 2 * t * sum + (terms_[term] - previous);
      previous = sum;
      sum = next;
    }
    return t * sum + (terms_[0] - previous);
  }

 private:
  static constexpr int kNodes = 8;
  using Row = std::array<double, kNodes>;

  static std::array<Row, kNodes> cosine_table() {
    std::array<Row, kNodes> cosines;
    for (int term = 0; term < kNodes; term++) {
      for (int node = 0; node < kNodes; node++) {
        cosines[term][node] = std::cos(std::numbers::pi_v<long double> * term * (node + 0.5) / kNodes);
      }
    }
    return cosines;
  }

  double middle_;
  double scale_;
  Row terms_ = {};
};
