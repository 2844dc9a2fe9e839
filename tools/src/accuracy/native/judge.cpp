// Measures results against MPFR and MPC.
//
//   judge NAME f32|f64 ARGUMENTS RESULTS ROWS
//
// Reads the arguments and our results. Writes the correctly rounded results, then our error in ULPs.
#include <algorithm>
#include <cmath>
#include <limits>

#include "exact.h"
#include "io.h"

namespace {

// The exponent of one unit in the last place of the larger part.
template <typename Number>
long ulp_exponent(const Exact& exact, std::size_t parts) {
  long exponent = std::numeric_limits<Number>::min_exponent;
  for (std::size_t at = 0; at < parts; at++) {
    if (mpfr_regular_p(exact.part(at))) exponent = std::max<long>(exponent, mpfr_get_exp(exact.part(at)));
  }
  return exponent - std::numeric_limits<Number>::digits;
}

template <typename Number>
Number error_of(Number ours, Number rounded, mpfr_srcptr exact, long ulp) {
  constexpr Number kWrong = std::numeric_limits<Number>::infinity();
  if (std::isnan(ours) || std::isnan(rounded)) return std::isnan(ours) == std::isnan(rounded) ? 0 : kWrong;
  if (std::isinf(rounded) && ours == rounded) return 0;
  MPFR_DECL_INIT(difference, 64);
  mpfr_set_d(difference, ours, MPFR_RNDN);
  // An infinity stands for the first number past the largest.
  if (std::isinf(ours)) {
    mpfr_set_si_2exp(difference, ours < 0 ? -1 : 1, std::numeric_limits<Number>::max_exponent, MPFR_RNDN);
  }
  mpfr_sub(difference, difference, exact, MPFR_RNDN);
  mpfr_mul_2si(difference, difference, -ulp, MPFR_RNDN);
  return std::abs(mpfr_get_d(difference, MPFR_RNDN));
}

template <typename Number>
void judge(const Words& words) {
  Exact exact(words.at(0), std::numeric_limits<Number>::digits);
  const std::size_t arguments = std::stoul(words.at(2));
  const std::size_t parts = std::stoul(words.at(3));
  const std::size_t rows = std::stoul(words.at(4));
  const std::vector<Number> input = read_table<Number>((arguments + parts) * rows);
  std::vector<Number> output((parts + 1) * rows);
  for (std::size_t row = 0; row < rows; row++) {
    double values[4] = {};
    for (std::size_t at = 0; at < arguments; at++) values[at] = input[at * rows + row];
    exact.evaluate(values);
    const long ulp = ulp_exponent<Number>(exact, parts);
    Number& error = output[parts * rows + row];
    for (std::size_t at = 0; at < parts; at++) {
      const Number ours = input[(arguments + at) * rows + row];
      const Number rounded = exact.rounded<Number>(at);
      output[at * rows + row] = rounded;
      // C leaves open the sign of an infinite part beside a NaN.
      if (parts == 2 && mpfr_nan_p(exact.part(1 - at)) && std::isinf(rounded) && std::isinf(ours)) continue;
      error = std::max(error, error_of(ours, rounded, exact.part(at), ulp));
    }
  }
  write_table(output);
}

void program(const Words& words) { return words.at(1) == "f32" ? judge<float>(words) : judge<double>(words); }

}  // namespace

int main(int argc, char** argv) { return run_program(argc, argv, program); }
