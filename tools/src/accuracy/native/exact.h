// The true values of the functions, from MPFR and MPC.
#pragma once

#include <mpc.h>
#include <mpfr.h>

#include <map>
#include <string>

#include "composed.h"

class Exact {
 public:
  // `digits` is the precision of the format that the values will be rounded to.
  Exact(const std::string& name, int digits) : name_(name) {
    mpc_init2(z_, 53);
    mpc_init2(w_, 53);
    mpc_init2(value_, digits + kGuardDigits);
  }
  ~Exact() {
    for (mpc_ptr number : {z_, w_, value_}) mpc_clear(number);
  }
  Exact(const Exact&) = delete;
  Exact& operator=(const Exact&) = delete;

  // The value is rounded to odd, so that rounding it again gives what rounding the true one would.
  void evaluate(const double (&arguments)[4]) {
    mpc_set_d_d(z_, arguments[0], arguments[1], MPC_RNDNN);
    mpc_set_d_d(w_, arguments[2], arguments[3], MPC_RNDNN);
    const int inexact = truncated_value();
    if (MPC_INEX_RE(inexact)) make_odd(mpc_realref(value_));
    if (MPC_INEX_IM(inexact)) make_odd(mpc_imagref(value_));
  }

  // Part 0 is the real part, or the value of a real function.
  mpfr_srcptr part(std::size_t index) const { return index == 0 ? mpc_realref(value_) : mpc_imagref(value_); }

  template <typename Number>
  Number rounded(std::size_t index) const {
    if constexpr (sizeof(Number) == 4) return mpfr_get_flt(part(index), MPFR_RNDN);
    return mpfr_get_d(part(index), MPFR_RNDN);
  }

 private:
  static constexpr int kGuardDigits = 20;

  int truncated_value() {
    static const std::map<std::string, decltype(&mpfr_exp)> unary = {
        {"exp", mpfr_exp},
        {"log", mpfr_log},
        {"log10", mpfr_log10},
        {"sin", mpfr_sin},
        {"cos", mpfr_cos},
        {"tan", mpfr_tan},
        {"asin", mpfr_asin},
        {"acos", mpfr_acos},
        {"atan", mpfr_atan},
        {"sinh", mpfr_sinh},
        {"cosh", mpfr_cosh},
        {"tanh", mpfr_tanh},
        {"asinh", mpfr_asinh},
        {"acosh", mpfr_acosh},
        {"atanh", mpfr_atanh},
        {"erf", mpfr_erf},
        {"erfc", mpfr_erfc},
        {"erfcx", composed::erfcx},
        {"gamma", mpfr_gamma},
        {"lgamma", composed::lgamma},
        {"sind", composed::in_degrees<mpfr_sinu>},
        {"cosd", composed::in_degrees<mpfr_cosu>},
        {"tand", composed::tand},
        {"cotand", composed::cotand},
        {"asind", composed::in_degrees<mpfr_asinu>},
        {"acosd", composed::in_degrees<mpfr_acosu>},
        {"atand", composed::in_degrees<mpfr_atanu>}};
    static const std::map<std::string, decltype(&mpfr_pow)> binary = {
        {"atan2", mpfr_atan2}, {"atan2d", composed::atan2d}, {"pow", mpfr_pow}, {"hypot", mpfr_hypot}};
    static const std::map<std::string, decltype(&mpc_exp)> complex = {
        {"csqrt", mpc_sqrt}, {"cexp", mpc_exp}, {"clog", mpc_log}, {"csin", mpc_sin}, {"ccos", mpc_cos}};
    if (name_ == "cpow") return mpc_pow(value_, z_, w_, MPC_RNDZZ);
    if (complex.contains(name_)) return complex.at(name_)(value_, z_, MPC_RNDZZ);
    mpfr_ptr real = mpc_realref(value_);
    const int inexact = binary.contains(name_)
                            ? binary.at(name_)(real, mpc_realref(z_), mpc_imagref(z_), MPFR_RNDZ)
                            : unary.at(name_)(real, mpc_realref(z_), MPFR_RNDZ);
    return MPC_INEX(inexact, 0);
  }

  static void make_odd(mpfr_ptr number) {
    if (!mpfr_regular_p(number) || mpfr_min_prec(number) == mpfr_get_prec(number)) return;
    mpfr_signbit(number) ? mpfr_nextbelow(number) : mpfr_nextabove(number);
  }

  std::string name_;
  mpc_t z_, w_, value_;
};
