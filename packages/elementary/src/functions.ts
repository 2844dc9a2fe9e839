/**
 * The functions that C++ is generated from. One whose name ends in `Real` takes binary32 numbers, and gives
 * a number that rounds to its binary32 result.
 */
export { cexp, cexpReal } from './complex/exp.js';
export { clog, clogReal } from './complex/log.js';
export { hypot, hypotReal } from './complex/modulus.js';
export { cpow, cpowReal } from './complex/pow.js';
export { ccos, ccosReal, csin, csinReal } from './complex/sin.js';
export { csqrt, csqrtReal } from './complex/sqrt.js';
export { acos, acosReal, asin, asinReal } from './real/asin.js';
export { acosd, acosdReal, asind, asindReal, atan2d, atan2dReal, atand, atandReal } from './real/asind.js';
export { acosh, acoshReal, asinh, asinhReal, atanh, atanhReal } from './real/asinh.js';
export { atan, atan2, atan2Real, atanReal } from './real/atan.js';
export { erf, erfc, erfcReal, erfcx, erfcxReal, erfReal } from './real/erf.js';
export { exp, expReal } from './real/exp.js';
export { gamma, gammaReal, lgamma, lgammaReal } from './real/gamma.js';
export { log, log10, log10Real, logReal } from './real/log.js';
export { pow, powReal } from './real/pow.js';
export { ldexp, ldexpReal, logb, logbReal } from './real/scaling.js';
export { cos, cosAndSin, cosAndSinReal, cosReal, sin, sinReal, tan, tanReal } from './real/sin.js';
export { cosd, cosdReal, cotand, cotandReal, sind, sindReal, tand, tandReal } from './real/sind.js';
export { cosh, coshReal, sinh, sinhReal, tanh, tanhReal } from './real/sinh.js';
