// Generated from ../functions.ts and what it reaches by "npm run generate". Do not edit.
// biome-ignore-all format: generated
// biome-ignore-all lint: generated
// biome-ignore-all assist: generated
import type { Lanes, VectorFunction, VectorMachine } from '../vector-machine.js';
const NOTHING = -0;
const SHORT_ANGLE_LIMIT = 2 ** 19;
const NEARLY_ZERO = 2 ** -1000;
const DEGREES_PER_RADIAN_HI = 57.29577951308232;
const VAST = 2 ** 400;
const LN2 = 0.6931471805599453;
const LINEAR = 2 ** -28;
const REAL_LINEAR = 2 ** -13;
const REAL_VANISHED = 11;
const LOG2_E = 1.4426950408889634;
const AT_POLE = 2 ** -70;
const LARGE = 2 ** 51;
const LOG10_2 = 0.3010299956639812;
const REAL_LIMIT = 90;
const ONE_SIDED = 22;
const GROWTH_LIMIT = 1500;
const STEPS_PER_RADIAN = 5.092958178940651;
const WHOLES = 1.5 * 2 ** 52;
const STEP_HI = 0.19634954084936207;
const STEP_LO = 7.654042494670958e-18;
const STEP_LOWEST = -1.8717311310739623e-34;
const SHORT_GROWTH_LIMIT = 200;
const SIXTEENTHS = WHOLES / 16;
import { EXP2_STEPS } from '../coefficients/exponential.js';
const HALF_TURNS_PER_RADIAN = 0.3183098861837907;
const HALF_TURN_HI = 3.1415926534682512;
const HALF_TURN_LO = 1.2154201013012384e-10;
import { SINES_HI } from '../coefficients/trigonometric.js';
import { COSINES_HI } from '../coefficients/trigonometric.js';
const LN2_HI = 0.6931471805582987;
const LN2_LO = 1.6465949582897082e-12;
const RIGHT_ANGLE_HI = 1.5707963267948966;
const DEGREES_PER_RADIAN_LO = -1.9878495670576283e-15;
const SATURATED = 6;
const ERF_WIDTH = 0.390625;
const VANISHED = 28;
const ERFCX_SHIFT = 3;
const OUT_OF_RANGE = 200;
const REAL_OUT_OF_RANGE = 50;
const LEAST_NORMAL = 2 ** -1022;
import { LOG_CENTRES } from '../coefficients/logarithm.js';
import { LOG_OF_CENTRES_HI } from '../coefficients/logarithm.js';
import { LOG_OF_CENTRES_LO } from '../coefficients/logarithm.js';
const LOG10_E_HI = 0.4342944819032518;
const LOG10_E_LO = 1.098319650216765e-17;
import { COSINES_LO } from '../coefficients/trigonometric.js';
import { SINES_LO } from '../coefficients/trigonometric.js';
const RADIANS_PER_DEGREE_HI = 0.017453292519943295;
const RADIANS_PER_DEGREE_LO = 2.9486522708701687e-19;
const MODERATE = 2 ** 45;
const MANY_TURNS = 360 * 2 ** 24;
const SPLITTER = 134217729;
const RIGHT_ANGLE_LO = 6.123233995736766e-17;
const EIGHTHS = WHOLES / 8;
import { ARCTANGENTS_HI } from '../coefficients/arcs.js';
import { ARCTANGENTS_LO } from '../coefficients/arcs.js';
import { LOG2_OF_INVERSES } from '../coefficients/logarithm.js';
import { LOG_INVERSES } from '../coefficients/logarithm.js';
import { ERF_PIECE_13 } from '../coefficients/erf.js';
import { ERF_PIECE_12 } from '../coefficients/erf.js';
import { ERF_PIECE_11 } from '../coefficients/erf.js';
import { ERF_PIECE_10 } from '../coefficients/erf.js';
import { ERF_PIECE_9 } from '../coefficients/erf.js';
import { ERF_PIECE_8 } from '../coefficients/erf.js';
import { ERF_PIECE_7 } from '../coefficients/erf.js';
import { ERF_PIECE_6 } from '../coefficients/erf.js';
import { ERF_PIECE_5 } from '../coefficients/erf.js';
import { ERF_PIECE_4 } from '../coefficients/erf.js';
import { ERF_PIECE_3 } from '../coefficients/erf.js';
import { ERF_PIECE_2 } from '../coefficients/erf.js';
import { ERF_PIECE_1 } from '../coefficients/erf.js';
import { ERF_PIECE_1_LO } from '../coefficients/erf.js';
import { ERF_PIECE_0 } from '../coefficients/erf.js';
import { ERF_PIECE_0_LO } from '../coefficients/erf.js';
const STIRLING_FROM = 15.5;
const LOG_ROOT_TURN_HI = 0.9189385332046728;
const PI_HI = 3.141592653589793;
const ROUGH_LIMIT = 2 ** 21;
import { EXP2_STEP_ERRORS } from '../coefficients/exponential.js';
import { ERFCX_PIECE_10 } from '../coefficients/erf.js';
import { ERFCX_PIECE_9 } from '../coefficients/erf.js';
import { ERFCX_PIECE_8 } from '../coefficients/erf.js';
import { ERFCX_PIECE_7 } from '../coefficients/erf.js';
import { ERFCX_PIECE_6 } from '../coefficients/erf.js';
import { ERFCX_PIECE_5 } from '../coefficients/erf.js';
import { ERFCX_PIECE_4 } from '../coefficients/erf.js';
import { ERFCX_PIECE_3 } from '../coefficients/erf.js';
import { ERFCX_PIECE_2 } from '../coefficients/erf.js';
import { ERFCX_PIECE_1 } from '../coefficients/erf.js';
import { ERFCX_PIECE_1_LO } from '../coefficients/erf.js';
import { ERFCX_PIECE_0 } from '../coefficients/erf.js';
import { ERFCX_PIECE_0_LO } from '../coefficients/erf.js';
const LOG_ROOT_TURN_LO = -3.8782941580672414e-17;
const PI_LO = 1.2246467991473532e-16;
import { LOG_GAMMA_PIECE_12 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_11 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_10 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_9 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_8 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_7 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_6 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_5 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_4 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_3 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_2 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_1 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_1_LO } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_0 } from '../coefficients/gamma.js';
import { LOG_GAMMA_PIECE_0_LO } from '../coefficients/gamma.js';
import { STEPS_PER_RADIAN_DIGITS } from '../coefficients/angles.js';

export function cexp(v: VectorMachine, re: Lanes, im: Lanes): Complex {
  v.rare(v.and(isInfinite(v, re), hasNoDirection(v, im)));
  const size = sizeOfGrowth(v, re, NOTHING);
  const rotation = rotationBy(v, reduceAngle(v, im));
  return { re: timesSize(v, rotation.re, size), im: v.select(v.eq(im, 0), im, timesSize(v, rotation.im, size)) };
}

export function cexpReal(v: VectorMachine, re: Lanes, im: Lanes): Complex {
  v.rare(isBeyondShort(v, re, im));
  const size = rounded(v, shortExp(v, re));
  const rotation = shortRotation(v, im);
  return { re: v.mul(size, rotation.re), im: v.select(v.eq(im, 0), im, v.mul(size, rotation.im)) };
}

export function clog(v: VectorMachine, re: Lanes, im: Lanes): Complex {
  v.rare(hasInfiniteLog(v, re, im));
  return { re: rounded(v, logOfModulus(v, re, im)), im: atan2(v, im, re) };
}

export function clogReal(v: VectorMachine, re: Lanes, im: Lanes): Complex {
  v.rare(hasInfiniteLog(v, re, im));
  return { re: logOfRealModulus(v, re, im), im: atan2Real(v, im, re) };
}

export function hypot(v: VectorMachine, x: Lanes, y: Lanes): Lanes {
  v.rare(hasInfinitePart(v, x, y));
  const shift = rangeShift(v, x, y);
  return v.scale(rounded(v, rootOfPair(v, squaredModulus(v, x, y, shift))), v.neg(shift));
}

export function hypotReal(v: VectorMachine, x: Lanes, y: Lanes): Lanes {
  v.rare(hasInfinitePart(v, x, y));
  return v.sqrt(mulAdd(v, x, x, v.mul(y, y)));
}

export function cpow(v: VectorMachine, re: Lanes, im: Lanes, wRe: Lanes, wIm: Lanes): Complex {
  const w: Complex = { re: wRe, im: wIm };
  v.rare(v.or(hasInfiniteLog(v, re, im), hasInfinitePart(v, wRe, wIm)));
  const logarithm = clogPair(v, re, im);
  let product: ComplexPair = productWithLog(v, w, logarithm);
  v.rare(needsMoreDigits(v, w, logarithm, product.re.hi));
  const size = sizeOfGrowth(v, product.re.hi, product.re.lo);
  const rotation = rotationBy(v, reduceAnglePair(v, product.im));
  const power: Complex = { re: timesSize(v, rotation.re, size), im: timesSize(v, rotation.im, size) };
  const noise = v.mul(v.abs(product.im.hi), 2 ** -80);
  return finishComplexPower(v, power, { re: rotation.re.hi, im: rotation.im.hi }, noise, w);
}

export function cpowReal(v: VectorMachine, re: Lanes, im: Lanes, wRe: Lanes, wIm: Lanes): Complex {
  const logarithm: Complex = { re: logOfRealModulus(v, re, im), im: atan2(v, im, re) };
  const isLarge = v.lt(SHORT_ANGLE_LIMIT, v.mul(roughModulus(v, wRe, wIm), roughModulus(v, logarithm.re, logarithm.im)));
  v.rare(v.or(v.or(isLarge, hasInfiniteLog(v, re, im)), hasInfinitePart(v, wRe, wIm)));
  const angle = v.add(v.mul(wRe, logarithm.im), v.mul(wIm, logarithm.re));
  const size = rounded(v, shortExp(v, v.sub(v.mul(wRe, logarithm.re), v.mul(wIm, logarithm.im))));
  const rotation = shortRotation(v, angle);
  const power: Complex = { re: v.mul(size, rotation.re), im: v.mul(size, rotation.im) };
  return finishComplexPower(v, power, rotation, v.mul(v.abs(angle), 2 ** -51), { re: wRe, im: wIm });
}

export function ccos(v: VectorMachine, re: Lanes, im: Lanes): Complex {
  v.rare(v.and(isInfinite(v, im), hasNoDirection(v, re)));
  const rotation = rotationBy(v, reduceAngle(v, re));
  return finishCosine(v, re, im, timesHyperbolic(v, rotation.re, rotation.im, im));
}

export function ccosReal(v: VectorMachine, re: Lanes, im: Lanes): Complex {
  v.rare(isBeyondShort(v, im, re));
  const rotation = shortRotation(v, re);
  return finishCosine(v, re, im, timesShortHyperbolic(v, rotation.re, rotation.im, im));
}

export function csin(v: VectorMachine, re: Lanes, im: Lanes): Complex {
  v.rare(v.and(isInfinite(v, im), hasNoDirection(v, re)));
  const rotation = rotationBy(v, reduceAngle(v, re));
  return finishSine(v, re, im, timesHyperbolic(v, rotation.im, rotation.re, im));
}

export function csinReal(v: VectorMachine, re: Lanes, im: Lanes): Complex {
  v.rare(isBeyondShort(v, im, re));
  const rotation = shortRotation(v, re);
  return finishSine(v, re, im, timesShortHyperbolic(v, rotation.im, rotation.re, im));
}

export function csqrt(v: VectorMachine, re: Lanes, im: Lanes): Complex {
  v.rare(hasInfinitePart(v, re, im));
  const shift = rangeShift(v, re, im);
  const sum = quickSum(v, rootOfPair(v, squaredModulus(v, re, im, shift)), pairOf(v, v.scale(v.abs(re), shift)));
  const scaled = rootOfPair(v, { hi: v.mul(0.5, sum.hi), lo: v.mul(0.5, sum.lo) });
  return arrangeRoot(v, re, im, v.scale(rounded(v, scaled), v.mul(-0.5, shift)), smallerPart(v, im, scaled, shift));
}

export function csqrtReal(v: VectorMachine, re: Lanes, im: Lanes): Complex {
  v.rare(hasInfinitePart(v, re, im));
  const larger = v.sqrt(v.mul(0.5, v.add(hypotReal(v, re, im), v.abs(re))));
  return arrangeRoot(v, re, im, larger, v.div(v.abs(im), v.add(v.add(larger, larger), NEARLY_ZERO)));
}

export function acos(v: VectorMachine, x: Lanes): Lanes {
  return rounded(v, acosPair(v, x));
}

export function acosReal(v: VectorMachine, x: Lanes): Lanes {
  const estimate = roughAcos(v, x);
  v.rare(v.isNearTie(estimate, 14));
  return estimate;
}

export function asin(v: VectorMachine, x: Lanes): Lanes {
  return v.timesSignOf(rounded(v, asinPair(v, x)), x);
}

export function asinReal(v: VectorMachine, x: Lanes): Lanes {
  let size: Lanes = roughAsin(v, x);
  v.rare(v.isNearTie(size, 14));
  return v.timesSignOf(size, x);
}

export function acosd(v: VectorMachine, x: Lanes): Lanes {
  return rounded(v, inDegrees(v, acosPair(v, x)));
}

export function acosdReal(v: VectorMachine, x: Lanes): Lanes {
  const estimate = v.mul(roughAcos(v, x), DEGREES_PER_RADIAN_HI);
  v.rare(v.isNearTie(estimate, 14));
  return estimate;
}

export function asind(v: VectorMachine, x: Lanes): Lanes {
  v.rare(isTiny(v, x));
  return v.timesSignOf(rounded(v, inDegrees(v, asinPair(v, x))), x);
}

export function asindReal(v: VectorMachine, x: Lanes): Lanes {
  let size: Lanes = v.mul(roughAsin(v, x), DEGREES_PER_RADIAN_HI);
  v.rare(v.isNearTie(asIfNormal(v, size), 14));
  return v.timesSignOf(size, x);
}

export function atan2d(v: VectorMachine, y: Lanes, x: Lanes): Lanes {
  const height = v.abs(y);
  const isShallow = v.and(v.and(v.lt(0, height), v.lt(height, v.mul(x, 2 ** -100))), v.lt(x, Number.POSITIVE_INFINITY));
  v.rare(isShallow);
  return v.timesSignOf(rounded(v, inDegrees(v, atan2Pair(v, height, x))), y);
}

export function atan2dReal(v: VectorMachine, y: Lanes, x: Lanes): Lanes {
  const height = v.abs(y);
  let angle: Lanes = v.mul(roughAtan2(v, height, x), DEGREES_PER_RADIAN_HI);
  v.rare(v.or(hasNoRatio(v, height, x), v.isNearTie(asIfNormal(v, angle), 13)));
  return v.timesSignOf(angle, y);
}

export function atand(v: VectorMachine, x: Lanes): Lanes {
  v.rare(isTiny(v, x));
  return v.timesSignOf(rounded(v, inDegrees(v, atanPair(v, v.abs(x)))), x);
}

export function atandReal(v: VectorMachine, x: Lanes): Lanes {
  const size = v.abs(x);
  let angle: Lanes = v.mul(roughAtan2(v, size, 1), DEGREES_PER_RADIAN_HI);
  v.rare(v.isNearTie(asIfNormal(v, angle), 13));
  return v.timesSignOf(angle, x);
}

export function acosh(v: VectorMachine, x: Lanes): Lanes {
  v.rare(v.lt(VAST, x));
  return rounded(v, acoshPair(v, v.select(v.lt(x, 1), Number.NaN, x)));
}

export function acoshReal(v: VectorMachine, x: Lanes): Lanes {
  const inside = v.select(v.lt(x, 1), Number.NaN, x);
  const logarithm = v.mul(roughLog2(v, v.add(inside, v.sqrt(mulAdd(v, inside, inside, -1)))), LN2);
  const estimate = v.select(v.eq(x, Number.POSITIVE_INFINITY), x, logarithm);
  v.rare(v.isNearTie(estimate, 17));
  return estimate;
}

export function asinh(v: VectorMachine, x: Lanes): Lanes {
  const size = v.abs(x);
  v.rare(v.lt(VAST, size));
  return v.select(v.lt(size, LINEAR), x, v.timesSignOf(rounded(v, asinhPair(v, size)), x));
}

export function asinhReal(v: VectorMachine, x: Lanes): Lanes {
  const size = v.abs(x);
  const logarithm = v.mul(roughLog2(v, v.add(size, v.sqrt(mulAdd(v, size, size, 1)))), LN2);
  let result: Lanes = v.select(v.or(v.lt(size, REAL_LINEAR), v.eq(size, Number.POSITIVE_INFINITY)), size, logarithm);
  v.rare(v.isNearTie(result, 17));
  return v.timesSignOf(result, x);
}

export function atanh(v: VectorMachine, x: Lanes): Lanes {
  const size = v.abs(x);
  return v.select(v.lt(size, LINEAR), x, v.timesSignOf(withinOne(v, size, v.mul(0.5, rounded(v, twiceAtanhPair(v, size)))), x));
}

export function atanhReal(v: VectorMachine, x: Lanes): Lanes {
  const size = v.abs(x);
  const logarithm = v.mul(roughLog2(v, v.div(v.add(1, size), v.sub(1, size))), v.mul(0.5, LN2));
  let result: Lanes = withinOne(v, size, v.select(v.lt(size, REAL_LINEAR), size, logarithm));
  v.rare(v.isNearTie(result, 17));
  return v.timesSignOf(result, x);
}

export function atan(v: VectorMachine, x: Lanes): Lanes {
  return v.timesSignOf(rounded(v, atanPair(v, v.abs(x))), x);
}

export function atan2(v: VectorMachine, y: Lanes, x: Lanes): Lanes {
  return v.timesSignOf(rounded(v, atan2Pair(v, v.abs(y), x)), y);
}

export function atan2Real(v: VectorMachine, y: Lanes, x: Lanes): Lanes {
  const height = v.abs(y);
  let angle: Lanes = roughAtan2(v, height, x);
  v.rare(v.or(hasNoRatio(v, height, x), v.isNearTie(asIfNormal(v, angle), 13)));
  return v.timesSignOf(angle, y);
}

export function atanReal(v: VectorMachine, x: Lanes): Lanes {
  const size = v.abs(x);
  let angle: Lanes = roughAtan2(v, size, 1);
  v.rare(v.isNearTie(angle, 12));
  return v.timesSignOf(angle, x);
}

export function erf(v: VectorMachine, x: Lanes): Lanes {
  v.rare(isTiny(v, x));
  return v.timesSignOf(rounded(v, erfPair(v, v.abs(x))), x);
}

export function erfc(v: VectorMachine, x: Lanes): Lanes {
  return roundScaled(v, erfcScaledPair(v, x));
}

export function erfcReal(v: VectorMachine, x: Lanes): Lanes {
  const size = atMost(v, v.abs(x), REAL_VANISHED);
  const tail = v.mul(roughExp2(v, v.mul(size, size), v.neg(LOG2_E)), roughErfcx(v, size));
  const estimate = v.select(v.lt(x, 0), v.sub(2, tail), tail);
  v.rare(v.isNearTie(asIfNormal(v, estimate), 16));
  return estimate;
}

export function erfcx(v: VectorMachine, x: Lanes): Lanes {
  v.rare(v.lt(2 ** 800, x));
  return roundScaled(v, erfcxScaledPair(v, x));
}

export function erfcxReal(v: VectorMachine, x: Lanes): Lanes {
  const mirrored = roughErfcx(v, v.abs(x));
  const size = atMost(v, v.abs(x), REAL_VANISHED);
  const estimate = v.select(v.lt(x, 0), v.sub(v.mul(2, roughExp2(v, v.mul(size, size), LOG2_E)), mirrored), mirrored);
  v.rare(v.isNearTie(asIfNormal(v, estimate), 16));
  return estimate;
}

export function erfReal(v: VectorMachine, x: Lanes): Lanes {
  const size = atMost(v, v.abs(x), 4);
  let result: Lanes = v.mul(size, roughErfSeries(v, mulAdd(v, size, size, -8)));
  v.rare(v.isNearTie(asIfNormal(v, result), 14));
  return v.timesSignOf(result, x);
}

export function exp(v: VectorMachine, x: Lanes): Lanes {
  return expOfSum(v, x, NOTHING);
}

export function expReal(v: VectorMachine, x: Lanes): Lanes {
  return v.ifAnyLane(isBeyond(v, x, 87), () => {
    return expRealOfLarge(v, x);
  }, () => {
    const estimate = roughExp2(v, x, LOG2_E);
    v.rare(v.isNearTie(estimate, 15));
    return estimate;
  });
}

export function gamma(v: VectorMachine, x: Lanes): Lanes {
  v.rare(v.lt(v.abs(x), AT_POLE));
  return roundScaled(v, gammaScaledPair(v, x));
}

export function gammaReal(v: VectorMachine, x: Lanes): Lanes {
  const estimate = roughGamma(v, x);
  v.rare(v.isNearTie(asIfNormal(v, v.abs(estimate)), 17));
  return estimate;
}

export function lgamma(v: VectorMachine, x: Lanes): Lanes {
  v.rare(v.lt(v.abs(x), AT_POLE));
  v.rare(v.lt(LARGE, x));
  return rounded(v, lgammaPair(v, x));
}

export function lgammaReal(v: VectorMachine, x: Lanes): Lanes {
  const estimate = v.select(v.or(v.eq(x, 1), v.eq(x, 2)), 0, roughLgamma(v, x));
  const hasCancelled = v.and(v.and(v.lt(v.abs(estimate), v.select(v.lt(x, 0), 2 ** -5, 2 ** -8)), v.ne(x, 1)), v.ne(x, 2));
  v.rare(v.or(hasCancelled, v.isNearTie(estimate, 16)));
  return estimate;
}

export function log(v: VectorMachine, x: Lanes): Lanes {
  return withinDomain(v, x, rounded(v, logPair(v, x)));
}

export function log10(v: VectorMachine, x: Lanes): Lanes {
  return withinDomain(v, x, rounded(v, log10Pair(v, x)));
}

export function log10Real(v: VectorMachine, x: Lanes): Lanes {
  let logarithm: Lanes = v.mul(roughLog2(v, x), LOG10_2);
  v.rare(v.isNearTie(logarithm, 16));
  return withinDomain(v, x, logarithm);
}

export function logReal(v: VectorMachine, x: Lanes): Lanes {
  let logarithm: Lanes = v.mul(roughLog2(v, x), LN2);
  v.rare(v.isNearTie(logarithm, 16));
  return withinDomain(v, x, logarithm);
}

export function pow(v: VectorMachine, x: Lanes, y: Lanes): Lanes {
  const power = finishPower(v, x, y, powerOfPositive(v, positiveBase(v, x), y));
  const base = v.select(v.eq(y, 2), x, 1);
  return v.select(v.eq(y, 2), v.mul(base, base), power);
}

export function powReal(v: VectorMachine, x: Lanes, y: Lanes): Lanes {
  return realPowerFromLog(v, x, y, logOfRealBase(v, x));
}

export function ldexp(v: VectorMachine, x: Lanes, n: Lanes): Lanes {
  const places = floorOfSmall(v, clamp(v, n, 2200));
  const start = v.select(v.isNaN(n), n, x);
  return v.ifAnyLane(v.lt(1000, v.abs(places)), () => {
    const last = clamp(v, places, 1000);
    const middle = clamp(v, v.sub(places, last), 1000);
    return v.scale(v.scale(v.scale(start, v.sub(v.sub(places, last), middle)), middle), last);
  }, () => {
    return v.scale(start, places);
  });
}

export function ldexpReal(v: VectorMachine, x: Lanes, n: Lanes): Lanes {
  return v.scale(v.select(v.isNaN(n), n, x), floorOfSmall(v, clamp(v, n, 400)));
}

export function logb(v: VectorMachine, x: Lanes): Lanes {
  const size = v.abs(x);
  return v.ifAnyLane(isIrregular(v, size), () => {
    const isSubnormal = v.lt(size, 2 ** -1022);
    const finite = v.sub(v.exponentOf(v.mul(size, v.select(isSubnormal, 2 ** 64, 1))), v.select(isSubnormal, 64, 0));
    return v.select(v.eq(size, 0), Number.NEGATIVE_INFINITY, v.select(v.lt(size, Number.POSITIVE_INFINITY), finite, size));
  }, () => {
    return v.add(v.exponentOf(size), v.sub(size, size));
  });
}

export function logbReal(v: VectorMachine, x: Lanes): Lanes {
  return logb(v, x);
}

export function cos(v: VectorMachine, x: Lanes): Lanes {
  return rounded(v, cosPair(v, reduceAngle(v, x)));
}

export function cosAndSin(v: VectorMachine, x: Lanes): Complex {
  const angle = reduceAngle(v, x);
  return { re: rounded(v, cosPair(v, angle)), im: v.select(v.eq(x, 0), x, rounded(v, sinPair(v, angle))) };
}

export function cosAndSinReal(v: VectorMachine, x: Lanes): Complex {
  const both = roughCosAndSin(v, x);
  v.rare(v.isNearTie(both.re, 16));
  v.rare(v.isNearTie(both.im, 11));
  return both;
}

export function cosReal(v: VectorMachine, x: Lanes): Lanes {
  const estimate = roughCos(v, x);
  v.rare(v.isNearTie(estimate, 11));
  return estimate;
}

export function sin(v: VectorMachine, x: Lanes): Lanes {
  return v.select(v.eq(x, 0), x, rounded(v, sinPair(v, reduceAngle(v, x))));
}

export function sinReal(v: VectorMachine, x: Lanes): Lanes {
  const estimate = roughSin(v, x);
  v.rare(v.isNearTie(estimate, 11));
  return estimate;
}

export function tan(v: VectorMachine, x: Lanes): Lanes {
  return v.select(v.eq(x, 0), x, rounded(v, tanPair(v, reduceAngle(v, x))));
}

export function tanReal(v: VectorMachine, x: Lanes): Lanes {
  const both = roughCosAndSin(v, x);
  const estimate = v.div(both.im, both.re);
  v.rare(v.isNearTie(estimate, 16));
  return estimate;
}

export function cosd(v: VectorMachine, x: Lanes): Lanes {
  return v.add(rounded(v, cosPair(v, reduceDegrees(v, x))), 0);
}

export function cosdReal(v: VectorMachine, x: Lanes): Lanes {
  const estimate = roughCosd(v, moderateAngle(v, x));
  v.rare(v.isNearTie(estimate, 11));
  return estimate;
}

export function cotand(v: VectorMachine, x: Lanes): Lanes {
  v.rare(isTiny(v, x));
  return asOdd(v, rounded(v, cotandPair(v, reduceDegrees(v, x))), x);
}

export function cotandReal(v: VectorMachine, x: Lanes): Lanes {
  const angle = moderateAngle(v, x);
  let result: Lanes = v.div(roughCosd(v, angle), roughSind(v, angle));
  v.rare(v.isNearTie(result, 12));
  return asOdd(v, result, x);
}

export function sind(v: VectorMachine, x: Lanes): Lanes {
  v.rare(isTiny(v, x));
  return asOdd(v, rounded(v, sinPair(v, reduceDegrees(v, x))), x);
}

export function sindReal(v: VectorMachine, x: Lanes): Lanes {
  let result: Lanes = roughSind(v, moderateAngle(v, x));
  v.rare(v.isNearTie(asIfNormal(v, v.abs(result)), 11));
  return v.timesSignOf(result, x);
}

export function tand(v: VectorMachine, x: Lanes): Lanes {
  v.rare(isTiny(v, x));
  return asOdd(v, rounded(v, tandPair(v, reduceDegrees(v, x))), x);
}

export function tandReal(v: VectorMachine, x: Lanes): Lanes {
  const angle = moderateAngle(v, x);
  let result: Lanes = v.div(roughSind(v, angle), roughCosd(v, angle));
  v.rare(v.isNearTie(asIfNormal(v, v.abs(result)), 12));
  return asOdd(v, result, x);
}

export function cosh(v: VectorMachine, x: Lanes): Lanes {
  return rounded(v, coshPair(v, v.abs(x)));
}

export function coshReal(v: VectorMachine, x: Lanes): Lanes {
  const size = atMost(v, v.abs(x), REAL_LIMIT);
  const power = roughExp2(v, size, LOG2_E);
  const estimate = mulAdd(v, power, 0.5, v.div(0.5, power));
  v.rare(v.isNearTie(estimate, 15));
  return estimate;
}

export function sinh(v: VectorMachine, x: Lanes): Lanes {
  return v.timesSignOf(rounded(v, sinhPair(v, v.abs(x))), x);
}

export function sinhReal(v: VectorMachine, x: Lanes): Lanes {
  const size = atMost(v, v.abs(x), REAL_LIMIT);
  const m = roughExp2m1(v, size, LOG2_E);
  let result: Lanes = v.mul(0.5, v.add(m, v.div(m, v.add(m, 1))));
  v.rare(v.isNearTie(result, 13));
  return v.timesSignOf(result, x);
}

export function tanh(v: VectorMachine, x: Lanes): Lanes {
  return v.timesSignOf(rounded(v, tanhPair(v, v.abs(x))), x);
}

export function tanhReal(v: VectorMachine, x: Lanes): Lanes {
  const size = atMost(v, v.abs(x), ONE_SIDED);
  const m = roughExp2m1(v, size, v.mul(2, LOG2_E));
  let result: Lanes = v.div(m, v.add(m, 2));
  v.rare(v.isNearTie(result, 13));
  return v.timesSignOf(result, x);
}

interface Complex { re: Lanes; im: Lanes; }

export function isInfinite(v: VectorMachine, x: Lanes): Lanes {
  return v.eq(v.abs(x), Number.POSITIVE_INFINITY);
}

export function hasNoDirection(v: VectorMachine, angle: Lanes): Lanes {
  return v.or(v.isNaN(angle), isInfinite(v, angle));
}

export function sizeOfGrowth(v: VectorMachine, hi: Lanes, lo: Lanes): ScaledPair {
  return expScaled(v, clamp(v, hi, GROWTH_LIMIT), v.select(v.lt(GROWTH_LIMIT, v.abs(hi)), 0, lo));
}

export function reduceAngle(v: VectorMachine, x: Lanes): ReducedAngle {
  v.rare(isBeyond(v, x, 2 ** 32));
  const key = v.add(v.mul(x, STEPS_PER_RADIAN), WHOLES);
  const steps = v.sub(key, WHOLES);
  const head = residual(v, x, steps, STEP_HI);
  const middle = v.mul(steps, v.neg(STEP_LO));
  const hi = v.add(head, middle);
  const errors = v.add(sumError(v, head, middle, hi), productError(v, steps, v.neg(STEP_LO), middle));
  return { key: key, hi: hi, lo: v.sub(errors, v.mul(steps, STEP_LOWEST)) };
}

export function rotationBy(v: VectorMachine, angle: ReducedAngle): ComplexPair {
  return { re: normalised(v, cosPair(v, angle)), im: normalised(v, sinPair(v, angle)) };
}

export function timesSize(v: VectorMachine, factor: Pair, size: ScaledPair): Lanes {
  const early = clamp(v, size.exponent, 900);
  const significand = normalised(v, { hi: size.hi, lo: size.lo });
  const scaled: Pair = { hi: v.scale(significand.hi, early), lo: v.scale(significand.lo, early) };
  const product = rounded(v, productOfAnySize(v, factor, scaled));
  return v.ifAnyLane(v.lt(900, v.abs(size.exponent)), () => {
    return scaleFar(v, product, v.sub(size.exponent, early));
  }, () => {
    return product;
  });
}

export function isBeyondShort(v: VectorMachine, growth: Lanes, angle: Lanes): Lanes {
  return v.or(v.lt(SHORT_ANGLE_LIMIT, v.abs(angle)), isInfinite(v, growth));
}

export function shortExp(v: VectorMachine, x: Lanes): Pair {
  const exponent = v.mul(clamp(v, x, SHORT_GROWTH_LIMIT), LOG2_E);
  const key = v.add(exponent, SIXTEENTHS);
  const k = v.sub(key, SIXTEENTHS);
  const r = v.sub(exponent, k);
  const hi = v.scale(v.lookUp(EXP2_STEPS, v.tableIndex(key, 16)), k);
  return { hi: hi, lo: v.mul(v.mul(hi, r), shortExp2Series(v, r)) };
}

export function rounded(v: VectorMachine, x: Pair): Lanes {
  return v.add(x.hi, x.lo);
}

export function shortRotation(v: VectorMachine, x: Lanes): Complex {
  const key = v.add(v.mul(x, HALF_TURNS_PER_RADIAN), SIXTEENTHS);
  const halfTurns = v.sub(key, SIXTEENTHS);
  const r = v.sub(mulAdd(v, halfTurns, v.neg(HALF_TURN_HI), x), v.mul(halfTurns, HALF_TURN_LO));
  const square = v.mul(r, r);
  const sine = v.add(r, v.mul(v.mul(r, square), shortSinSeries(v, square)));
  const cosine = v.add(1, v.mul(square, shortCosSeries(v, square)));
  const index = v.tableIndex(key, 16);
  const sign = v.negateIfSet(1, key, 4);
  const stepSine = v.mul(sign, v.lookUp(SINES_HI, index));
  const stepCosine = v.mul(sign, v.lookUp(COSINES_HI, index));
  return { re: v.sub(v.mul(stepCosine, cosine), v.mul(stepSine, sine)), im: v.add(v.mul(stepSine, cosine), v.mul(stepCosine, sine)) };
}

export function hasInfiniteLog(v: VectorMachine, re: Lanes, im: Lanes): Lanes {
  return v.or(isOrigin(v, re, im), hasInfinitePart(v, re, im));
}

export function logOfModulus(v: VectorMachine, re: Lanes, im: Lanes): Pair {
  const shift = rangeShift(v, re, im);
  const scaled = halfLog(v, normalised(v, squaredModulus(v, re, im, shift)));
  return quickSum(v, scaled, { hi: v.mul(shift, v.neg(LN2_HI)), lo: v.mul(shift, v.neg(LN2_LO)) });
}

export function logOfRealModulus(v: VectorMachine, re: Lanes, im: Lanes): Lanes {
  return rounded(v, halfLog(v, exactSum(v, v.mul(re, re), v.mul(im, im))));
}

export function hasInfinitePart(v: VectorMachine, re: Lanes, im: Lanes): Lanes {
  return v.or(isInfinite(v, re), isInfinite(v, im));
}

export function rangeShift(v: VectorMachine, re: Lanes, im: Lanes): Lanes {
  const size = v.add(v.abs(re), v.abs(im));
  const upwards = v.select(v.lt(size, 2 ** -400), 700, 0);
  return v.select(v.lt(2 ** 400, size), -700, upwards);
}

export function squaredModulus(v: VectorMachine, re: Lanes, im: Lanes, shift: Lanes): Pair {
  return quickSum(v, squared(v, v.scale(re, shift)), squared(v, v.scale(im, shift)));
}

export function rootOfPair(v: VectorMachine, x: Pair): Pair {
  const hi = v.sqrt(x.hi);
  return { hi: hi, lo: v.div(v.add(residual(v, x.hi, hi, hi), x.lo), v.add(v.add(hi, hi), NEARLY_ZERO)) };
}

export function mulAdd(v: VectorMachine, a: Lanes, b: Lanes, c: Lanes): Lanes {
  return v.add(v.mul(a, b), c);
}

export function clogPair(v: VectorMachine, re: Lanes, im: Lanes): ComplexPair {
  const angle = normalised(v, atan2Pair(v, v.abs(im), re));
  return { re: normalised(v, logOfModulus(v, re, im)), im: { hi: v.timesSignOf(angle.hi, im), lo: v.timesSignOf(angle.lo, im) } };
}

interface ComplexPair { re: Pair; im: Pair; }

export function productWithLog(v: VectorMachine, w: Complex, logarithm: ComplexPair): ComplexPair {
  return { re: combination(v, w.re, logarithm.re, v.neg(w.im), logarithm.im), im: combination(v, w.re, logarithm.im, w.im, logarithm.re) };
}

export function needsMoreDigits(v: VectorMachine, w: Complex, logarithm: ComplexPair, growth: Lanes): Lanes {
  const weight = roughModulus(v, w.re, w.im);
  const magnifies = v.and(v.lt(4096, weight), v.lt(256, v.mul(weight, roughModulus(v, logarithm.re.hi, logarithm.im.hi))));
  const isOutOfRange = v.and(v.lt(GROWTH_LIMIT, v.abs(growth)), v.lt(weight, 2 ** 32));
  return v.or(v.and(magnifies, v.not(isOutOfRange)), v.and(v.lt(2 ** 900, weight), v.not(v.isNaN(logarithm.re.hi))));
}

export function reduceAnglePair(v: VectorMachine, angle: Pair): ReducedAngle {
  const reduced = reduceAngle(v, angle.hi);
  const left = exactSum(v, reduced.hi, angle.lo);
  return { key: reduced.key, hi: left.hi, lo: v.add(left.lo, reduced.lo) };
}

export function finishComplexPower(v: VectorMachine, power: Complex, rotation: Complex, noise: Lanes, w: Complex): Complex {
  const re = v.select(v.lt(v.abs(rotation.re), noise), 0, power.re);
  const im = v.select(v.lt(v.abs(rotation.im), noise), 0, power.im);
  return { re: v.select(isOrigin(v, w.re, w.im), 1, re), im: v.select(isOrigin(v, w.re, w.im), 0, im) };
}

export function roughModulus(v: VectorMachine, re: Lanes, im: Lanes): Lanes {
  return v.add(v.abs(re), v.abs(im));
}

export function timesHyperbolic(v: VectorMachine, even: Pair, odd: Pair, y: Lanes): Complex {
  const size = v.abs(y);
  v.rare(v.lt(600, size));
  return { re: rounded(v, productOfAnySize(v, even, normalised(v, coshPair(v, size)))), im: v.timesSignOf(rounded(v, productOfAnySize(v, odd, normalised(v, sinhPair(v, size)))), y) };
}

export function finishCosine(v: VectorMachine, re: Lanes, im: Lanes, product: Complex): Complex {
  const onImaginaryAxis = v.timesSignOf(v.neg(re), v.select(v.isNaN(im), 1, im));
  return { re: product.re, im: v.select(v.eq(re, 0), onImaginaryAxis, keepingZero(v, v.neg(product.im), im)) };
}

export function timesShortHyperbolic(v: VectorMachine, even: Lanes, odd: Lanes, y: Lanes): Complex {
  const power = shortExp(v, v.abs(y));
  const m = v.add(v.sub(power.hi, 1), power.lo);
  const share = v.div(m, rounded(v, power));
  return { re: v.mul(even, v.add(1, v.mul(0.5, v.sub(m, share)))), im: v.mul(odd, v.timesSignOf(v.mul(0.5, v.add(m, share)), y)) };
}

export function finishSine(v: VectorMachine, re: Lanes, im: Lanes, product: Complex): Complex {
  return { re: v.select(v.eq(re, 0), re, product.re), im: keepingZero(v, product.im, im) };
}

export function pairOf(v: VectorMachine, x: Lanes): Pair {
  return { hi: x, lo: NOTHING };
}

export function quickSum(v: VectorMachine, a: Pair, b: Pair): Pair {
  const sum = exactSum(v, a.hi, b.hi);
  return { hi: sum.hi, lo: v.add(sum.lo, v.add(a.lo, b.lo)) };
}

export function smallerPart(v: VectorMachine, im: Lanes, scaled: Pair, shift: Lanes): Lanes {
  const lift = v.select(v.lt(shift, 0), -2, shift);
  const factor = v.scale(2, v.mul(0.5, v.sub(lift, shift)));
  const divisor: Pair = { hi: v.add(v.mul(factor, scaled.hi), NEARLY_ZERO), lo: v.mul(factor, scaled.lo) };
  const quotient = dividePairs(v, pairOf(v, v.scale(v.abs(im), lift)), divisor);
  return v.scale(v.select(v.lt(2 ** -400, quotient.hi), rounded(v, quotient), quotient.hi), v.mul(-0.5, lift));
}

export function arrangeRoot(v: VectorMachine, re: Lanes, im: Lanes, larger: Lanes, smaller: Lanes): Complex {
  return { re: v.select(v.lt(re, 0), smaller, larger), im: v.timesSignOf(v.select(v.lt(re, 0), larger, smaller), im) };
}

export function acosPair(v: VectorMachine, x: Lanes): Pair {
  return placed(v, smallArcsine(v, x), acosPlacement(v, x));
}

export function roughAcos(v: VectorMachine, x: Lanes): Lanes {
  return roughlyPlaced(v, roughSmallArcsine(v, x), acosPlacement(v, x));
}

export function asinPair(v: VectorMachine, x: Lanes): Pair {
  return placed(v, smallArcsine(v, x), asinPlacement(v, x));
}

export function roughAsin(v: VectorMachine, x: Lanes): Lanes {
  const small = roughSmallArcsine(v, x);
  return v.select(isOuter(v, x), mulAdd(v, small, -2, RIGHT_ANGLE_HI), small);
}

export function inDegrees(v: VectorMachine, angle: Pair): Pair {
  const leading = exactProduct(v, angle.hi, DEGREES_PER_RADIAN_HI);
  const low = v.add(leading.lo, v.mul(angle.hi, DEGREES_PER_RADIAN_LO));
  return { hi: leading.hi, lo: v.add(low, v.mul(angle.lo, DEGREES_PER_RADIAN_HI)) };
}

export function isTiny(v: VectorMachine, x: Lanes): Lanes {
  return v.and(v.lt(v.abs(x), 2 ** -800), v.ne(x, 0));
}

export function asIfNormal(v: VectorMachine, x: Lanes): Lanes {
  return v.select(v.lt(x, 2 ** -126), v.add(x, 2 ** -126), x);
}

export function atan2Pair(v: VectorMachine, height: Lanes, x: Lanes): Pair {
  let sides: Sides = sidesOf(v, height, v.abs(x));
  const isTiny = v.or(v.lt(sides.large, 2 ** -400), v.and(v.lt(sides.small, 2 ** -400), v.lt(0, sides.small)));
  v.rare(v.or(isTiny, v.lt(2 ** 400, sides.large)));
  return placed(v, smallArctangent(v, sides), atanPlacement(v, height, x));
}

export function roughAtan2(v: VectorMachine, height: Lanes, x: Lanes): Lanes {
  return roughlyPlaced(v, roughSmallArctangent(v, sidesOf(v, height, v.abs(x))), atanPlacement(v, height, x));
}

export function hasNoRatio(v: VectorMachine, height: Lanes, x: Lanes): Lanes {
  const sides = sidesOf(v, height, v.abs(x));
  return v.or(v.eq(sides.large, 0), v.eq(sides.small, Number.POSITIVE_INFINITY));
}

export function atanPair(v: VectorMachine, size: Lanes): Pair {
  return placed(v, smallArctangent(v, sidesOf(v, atMost(v, size, 2 ** 70), 1)), atanPlacement(v, size, 1));
}

export function acoshPair(v: VectorMachine, x: Lanes): Pair {
  const square = exactProduct(v, x, x);
  const less = v.sub(square.hi, 1);
  const root = rootOfPair(v, normalised(v, { hi: less, lo: v.add(sumError(v, square.hi, -1, less), square.lo) }));
  const hi = v.add(x, root.hi);
  return logOfPair(v, { hi: hi, lo: v.add(sumError(v, x, root.hi, hi), root.lo) });
}

export function roughLog2(v: VectorMachine, x: Lanes): Lanes {
  const reduced = reduceReal(v, x);
  return mulAdd(v, reduced.offset, roughLog2Series(v, reduced.offset), reduced.whole);
}

export function asinhPair(v: VectorMachine, size: Lanes): Pair {
  const root = rootOfPair(v, looseSum(v, exactProduct(v, size, size), pairOf(v, 1)));
  const hi = v.add(root.hi, size);
  return logOfPair(v, { hi: hi, lo: v.add(sumError(v, root.hi, size, hi), root.lo) });
}

export function twiceAtanhPair(v: VectorMachine, size: Lanes): Pair {
  return logOfPair(v, dividePairs(v, normalised(v, { hi: 1, lo: size }), normalised(v, { hi: 1, lo: v.neg(size) })));
}

export function withinOne(v: VectorMachine, size: Lanes, inner: Lanes): Lanes {
  return v.ifAnyLane(v.le(1, size), () => {
    return v.select(v.lt(1, size), Number.NaN, v.select(v.eq(size, 1), Number.POSITIVE_INFINITY, inner));
  }, () => {
    return inner;
  });
}

export function erfPair(v: VectorMachine, size: Lanes): Pair {
  const bounded = atMost(v, size, SATURATED);
  const key = v.add(v.mul(bounded, v.div(1, ERF_WIDTH)), WHOLES);
  return erfPiece(v, key, mulAdd(v, v.sub(key, WHOLES), v.neg(ERF_WIDTH), bounded));
}

export function erfcScaledPair(v: VectorMachine, x: Lanes): ScaledPair {
  const size = atMost(v, v.abs(x), v.select(v.lt(x, 0), v.add(SATURATED, 1), VANISHED));
  const power = gaussian(v, size, -1);
  const tail = multiplyPairs(v, normalised(v, { hi: power.hi, lo: power.lo }), erfcxPair(v, size));
  const factor = v.scale(-1, v.select(v.lt(x, 0), power.exponent, 0));
  const value = looseSum(v, pairOf(v, v.select(v.lt(x, 0), 2, 0)), timesExactly(v, tail, v.select(v.lt(x, 0), factor, 1)));
  return { hi: value.hi, lo: value.lo, exponent: v.select(v.lt(x, 0), 0, power.exponent) };
}

export function roundScaled(v: VectorMachine, x: ScaledPair): Lanes {
  return v.ifAnyLane(isBeyond(v, x.exponent, 1000), () => {
    return scaleFar(v, v.add(x.hi, x.lo), x.exponent);
  }, () => {
    return v.scale(v.add(x.hi, x.lo), x.exponent);
  });
}

export function atMost(v: VectorMachine, x: Lanes, limit: Lanes): Lanes {
  return v.select(v.lt(limit, x), limit, x);
}

export function roughExp2(v: VectorMachine, a: Lanes, b: Lanes): Lanes {
  const key = mulAdd(v, a, b, SIXTEENTHS);
  const k = v.sub(key, SIXTEENTHS);
  const r = mulAdd(v, a, b, v.neg(k));
  const step = v.lookUp(EXP2_STEPS, v.tableIndex(key, 16));
  return v.scale(mulAdd(v, v.mul(step, r), roughExp2Series(v, r), step), k);
}

export function roughErfcx(v: VectorMachine, size: Lanes): Lanes {
  const inverse = v.div(1, v.add(size, ERFCX_SHIFT));
  return v.mul(inverse, roughErfcxSeries(v, mulAdd(v, inverse, v.mul(-2, ERFCX_SHIFT), 1)));
}

export function erfcxScaledPair(v: VectorMachine, x: Lanes): ScaledPair {
  const mirrored = erfcxPair(v, atMost(v, v.abs(x), 2 ** 800));
  const power = gaussian(v, v.select(v.lt(x, 0), atMost(v, v.neg(x), VANISHED), 0), 1);
  const share = timesExactly(v, mirrored, v.div(0.5, v.scale(1, atMost(v, power.exponent, 200))));
  const value = choosePair(v, v.lt(x, 0), looseSum(v, { hi: power.hi, lo: power.lo }, negated(v, share)), mirrored);
  return { hi: value.hi, lo: value.lo, exponent: v.select(v.lt(x, 0), v.add(power.exponent, 1), 0) };
}

export function roughErfSeries(v: VectorMachine, x: Lanes): Lanes {
  const square = v.mul(x, x);
  let sum: Lanes = mulAdd(v, x, 1.8454520430032822e-26, -4.919289203098501e-25);
  sum = mulAdd(v, sum, square, mulAdd(v, x, 4.9879211969220116e-24, -8.943705207848338e-23));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 2.716596893698566e-21, -5.592563743317569e-20));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 9.77526728215545e-19, -1.7210910052081265e-17));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 2.938581600017167e-16, -4.697552708250213e-15));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 7.063281961221146e-14, -1.0017082098426931e-12));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 1.3363969236145938e-11, -1.674440188506681e-10));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 1.970569512871367e-9, -2.1822478266171457e-8));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 2.2845039269254063e-7, -0.0000022805136197905193));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.000022023680290308954, -0.00021037195773552017));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.0020574237013360037, -0.02207202916289898));
  sum = mulAdd(v, sum, x, 0.3535309956434432);
  return sum;
}

export function expOfSum(v: VectorMachine, x: Lanes, xLow: Lanes): Lanes {
  return v.ifAnyLane(isBeyond(v, x, 708), () => {
    return expOfLarge(v, x, xLow);
  }, () => {
    const power = expScaled(v, x, xLow);
    return v.scale(v.add(power.hi, power.lo), power.exponent);
  });
}

export function isBeyond(v: VectorMachine, x: Lanes, limit: Lanes): Lanes {
  return v.lt(limit, v.abs(x));
}

export function expRealOfLarge(v: VectorMachine, x: Lanes): Lanes {
  const bounded = clamp(v, x, 110);
  const estimate = roughExp2(v, bounded, LOG2_E);
  v.rare(v.isNearTie(asIfNormal(v, estimate), 15));
  return estimate;
}

export function gammaScaledPair(v: VectorMachine, x: Lanes): ScaledPair {
  const direct = logGammaPair(v, atMost(v, v.abs(x), OUT_OF_RANGE));
  return v.ifAnyLane(v.lt(x, 0), () => {
    const logarithm = timesExactly(v, direct, v.select(v.lt(x, 0), -1, 1));
    const power = expScaled(v, logarithm.hi, logarithm.lo);
    const unreflected: Pair = { hi: power.hi, lo: power.lo };
    const value = choosePair(v, v.lt(x, 0), multiplyPairs(v, normalised(v, unreflected), reflectionAt(v, x)), unreflected);
    return { hi: v.select(v.and(v.lt(x, 0), isWhole(v, x)), Number.NaN, value.hi), lo: value.lo, exponent: power.exponent };
  }, () => {
    return expScaled(v, direct.hi, direct.lo);
  });
}

export function roughGamma(v: VectorMachine, x: Lanes): Lanes {
  const shifted = shiftedByFour(v, atMost(v, v.abs(x), REAL_OUT_OF_RANGE));
  const power = roughExp2(v, shifted.logarithm, LOG2_E);
  return v.ifAnyLane(v.le(x, 0), () => {
    const divisor = v.select(v.lt(x, 0), v.mul(power, roughInverseReflection(v, v.neg(x))), v.timesSignOf(shifted.product, x));
    return v.div(v.select(v.lt(x, 0), shifted.product, power), v.select(v.and(v.lt(x, 0), v.eq(divisor, 0)), Number.NaN, divisor));
  }, () => {
    return v.div(power, shifted.product);
  });
}

export function lgammaPair(v: VectorMachine, x: Lanes): Pair {
  const direct = logGammaPair(v, atMost(v, v.abs(x), v.mul(2, LARGE)));
  return v.ifAnyLane(v.lt(x, 0), () => {
    const factor = reflectionAt(v, x);
    const logarithm = logOfPair(v, timesExactly(v, factor, v.timesSignOf(1, factor.hi)));
    const reflected = looseSum(v, logarithm, negated(v, direct));
    v.rare(v.and(v.and(v.lt(x, 0), v.lt(v.abs(rounded(v, reflected)), 0.125)), v.not(isWhole(v, x))));
    return choosePair(v, isPole(v, x), pairOf(v, Number.POSITIVE_INFINITY), choosePair(v, v.lt(x, 0), reflected, direct));
  }, () => {
    return direct;
  });
}

export function roughLgamma(v: VectorMachine, x: Lanes): Lanes {
  const size = atMost(v, v.abs(x), 2 ** 128);
  const shifted = shiftedByFour(v, size);
  return v.ifAnyLane(v.le(x, 0), () => {
    const inverse = v.select(v.lt(x, 0), v.abs(roughInverseReflection(v, size)), 1);
    const direct = mulAdd(v, closeLog2(v, v.select(v.lt(x, 0), v.div(shifted.product, inverse), shifted.product)), v.neg(LN2), shifted.logarithm);
    return v.select(v.or(v.eq(x, 0), v.eq(inverse, 0)), Number.POSITIVE_INFINITY, v.select(v.lt(x, 0), v.neg(direct), direct));
  }, () => {
    return mulAdd(v, closeLog2(v, shifted.product), v.neg(LN2), shifted.logarithm);
  });
}

export function logPair(v: VectorMachine, x: Lanes): Pair {
  let m: Lanes = v.significandOf(x);
  let e: Lanes = v.exponentOf(x);
  [m, e] = v.ifAnyLane(isIrregular(v, x), () => {
    return ((m, e) => {
      const normal = v.mul(x, v.select(v.lt(x, LEAST_NORMAL), 2 ** 64, 1));
      m = v.significandOf(normal);
      e = v.sub(v.exponentOf(normal), v.select(v.lt(x, LEAST_NORMAL), 64, 0));
      return [m, e] as const;
    })(m, e);
  }, () => [m, e] as const);
  const index = v.tableIndex(v.add(v.mul(m, 15), WHOLES), 16);
  const centre = v.lookUp(LOG_CENTRES, index);
  const offset = v.sub(m, centre);
  const mean = mulAdd(v, offset, 0.5, centre);
  const s = dividePairs(v, pairOf(v, offset), { hi: mean, lo: mulAdd(v, offset, 0.5, v.sub(centre, mean)) });
  const square = v.mul(s.hi, s.hi);
  const curve = v.mul(square, mulAdd(v, s.lo, 0.25, v.mul(s.hi, logSeries(v, square))));
  const base = mulAdd(v, e, LN2_HI, v.lookUp(LOG_OF_CENTRES_HI, index));
  const baseLow = v.add(v.mul(e, LN2_LO), v.lookUp(LOG_OF_CENTRES_LO, index));
  const hi = v.add(base, s.hi);
  return { hi: hi, lo: v.add(v.add(sumError(v, base, s.hi, hi), v.add(baseLow, s.lo)), curve) };
}

export function withinDomain(v: VectorMachine, x: Lanes, logarithm: Lanes): Lanes {
  return v.ifAnyLane(isIrregular(v, x), () => {
    const ofPositive = v.select(v.eq(x, Number.POSITIVE_INFINITY), x, logarithm);
    return v.select(v.lt(x, 0), Number.NaN, v.select(v.eq(x, 0), Number.NEGATIVE_INFINITY, ofPositive));
  }, () => {
    return logarithm;
  });
}

export function log10Pair(v: VectorMachine, x: Lanes): Pair {
  const natural = logPair(v, x);
  const hi = v.mul(natural.hi, LOG10_E_HI);
  const error = productError(v, natural.hi, LOG10_E_HI, hi);
  return { hi: hi, lo: v.add(v.add(error, v.mul(natural.hi, LOG10_E_LO)), v.mul(natural.lo, LOG10_E_HI)) };
}

export function positiveBase(v: VectorMachine, x: Lanes): Lanes {
  return v.ifAnyLane(isIrregular(v, x), () => {
    return v.select(isExtreme(v, v.abs(x)), 1, v.abs(x));
  }, () => {
    return x;
  });
}

export function powerOfPositive(v: VectorMachine, x: Lanes, y: Lanes): Lanes {
  const logarithm = normalised(v, logPair(v, x));
  const product = v.mul(y, logarithm.hi);
  return expOfSum(v, product, v.add(productError(v, y, logarithm.hi, product), v.mul(y, logarithm.lo)));
}

export function finishPower(v: VectorMachine, x: Lanes, y: Lanes, power: Lanes): Lanes {
  return v.ifAnyLane(isIrregular(v, x), () => {
    const size = v.abs(x);
    return withOnes(v, x, y, withSign(v, x, y, v.select(isExtreme(v, size), extremePower(v, size, y), power)));
  }, () => {
    return withOnes(v, x, y, power);
  });
}

export function logOfRealBase(v: VectorMachine, x: Lanes): Lanes {
  return closeLog2(v, positiveBase(v, x));
}

export function realPowerFromLog(v: VectorMachine, x: Lanes, y: Lanes, logarithm: Lanes): Lanes {
  return finishPower(v, x, y, realPowerOfPositive(v, positiveBase(v, x), y, logarithm));
}

export function clamp(v: VectorMachine, x: Lanes, limit: Lanes): Lanes {
  return v.select(v.lt(limit, v.abs(x)), v.timesSignOf(limit, x), x);
}

export function floorOfSmall(v: VectorMachine, x: Lanes): Lanes {
  const whole = v.sub(v.add(x, WHOLES), WHOLES);
  return v.select(v.lt(x, whole), v.sub(whole, 1), whole);
}

export function isIrregular(v: VectorMachine, x: Lanes): Lanes {
  return v.or(v.lt(x, 2 ** -1022), v.eq(x, Number.POSITIVE_INFINITY));
}

export function cosPair(v: VectorMachine, angle: ReducedAngle): Pair {
  const index = v.tableIndex(angle.key, 16);
  const cosine: Pair = { hi: v.lookUp(COSINES_HI, index), lo: v.lookUp(COSINES_LO, index) };
  return sineBeyond(v, cosine, { hi: v.sub(0, v.lookUp(SINES_HI, index)), lo: v.sub(0, v.lookUp(SINES_LO, index)) }, angle);
}

export function sinPair(v: VectorMachine, angle: ReducedAngle): Pair {
  const index = v.tableIndex(angle.key, 16);
  const sine: Pair = { hi: v.lookUp(SINES_HI, index), lo: v.lookUp(SINES_LO, index) };
  return sineBeyond(v, sine, { hi: v.lookUp(COSINES_HI, index), lo: v.lookUp(COSINES_LO, index) }, angle);
}

export function roughCosAndSin(v: VectorMachine, x: Lanes): Complex {
  return { re: roughCos(v, x), im: roughSin(v, x) };
}

export function roughCos(v: VectorMachine, x: Lanes): Lanes {
  const key = v.add(mulAdd(v, x, HALF_TURNS_PER_RADIAN, 0.5), WHOLES);
  return withHugeAngles(v, x, 0.5, roughSine(v, lessHalfTurns(v, x, v.sub(v.sub(key, WHOLES), 0.5)), key));
}

export function roughSin(v: VectorMachine, x: Lanes): Lanes {
  const key = mulAdd(v, x, HALF_TURNS_PER_RADIAN, WHOLES);
  return withHugeAngles(v, x, 0, roughSine(v, lessHalfTurns(v, x, v.sub(key, WHOLES)), key));
}

export function tanPair(v: VectorMachine, angle: ReducedAngle): Pair {
  return dividePairs(v, normalised(v, sinPair(v, angle)), normalised(v, cosPair(v, angle)));
}

export function reduceDegrees(v: VectorMachine, x: Lanes): ReducedAngle {
  const angle = moderateAngle(v, x);
  const key = v.add(v.mul(angle, v.div(1, 11.25)), WHOLES);
  const left = mulAdd(v, v.sub(key, WHOLES), -11.25, angle);
  const radians = exactProduct(v, left, RADIANS_PER_DEGREE_HI);
  return { key: key, hi: radians.hi, lo: v.add(radians.lo, v.mul(left, RADIANS_PER_DEGREE_LO)) };
}

export function moderateAngle(v: VectorMachine, x: Lanes): Lanes {
  const size = v.abs(x);
  return v.ifAnyLane(v.lt(MODERATE, size), () => {
    const isVast = v.lt(2 ** 55, size);
    const periods = v.sub(v.add(v.div(v.sub(v.exponentOf(v.select(isVast, size, 2 ** 55)), 60.5), 12), WHOLES), WHOLES);
    const smaller = v.scale(size, v.mul(-12, periods));
    const less = mulAdd(v, v.sub(v.add(v.mul(smaller, v.div(1, MANY_TURNS)), WHOLES), WHOLES), v.neg(MANY_TURNS), smaller);
    return v.select(v.lt(MODERATE, size), less, size);
  }, () => {
    return size;
  });
}

export function roughCosd(v: VectorMachine, angle: Lanes): Lanes {
  return roughSind(v, v.add(angle, 90));
}

export function cotandPair(v: VectorMachine, angle: ReducedAngle): Pair {
  return ratioOf(v, cosPair(v, angle), sinPair(v, angle));
}

export function asOdd(v: VectorMachine, value: Lanes, x: Lanes): Lanes {
  return v.timesSignOf(v.add(value, 0), x);
}

export function roughSind(v: VectorMachine, angle: Lanes): Lanes {
  const key = mulAdd(v, angle, v.div(1, 180), WHOLES);
  return v.add(roughSine(v, v.mul(mulAdd(v, v.sub(key, WHOLES), -180, angle), RADIANS_PER_DEGREE_HI), key), 0);
}

export function tandPair(v: VectorMachine, angle: ReducedAngle): Pair {
  return ratioOf(v, sinPair(v, angle), cosPair(v, angle));
}

export function coshPair(v: VectorMachine, size: Lanes): Pair {
  const m = expm1Pair(v, atMost(v, size, ONE_SIDED));
  const other = share(v, m, 1);
  const excess = v.sub(m.hi, other.hi);
  const excessLow = v.add(sumError(v, m.hi, v.neg(other.hi), excess), v.sub(m.lo, other.lo));
  const sum = exactSum(v, 1, v.mul(0.5, excess));
  return withFarSide(v, size, { hi: sum.hi, lo: v.add(sum.lo, v.mul(0.5, excessLow)) });
}

export function sinhPair(v: VectorMachine, size: Lanes): Pair {
  const m = expm1Pair(v, atMost(v, size, ONE_SIDED));
  const other = share(v, m, 1);
  const twice = v.add(m.hi, other.hi);
  const twiceLow = v.add(sumError(v, m.hi, other.hi, twice), v.add(m.lo, other.lo));
  return withFarSide(v, size, { hi: v.mul(0.5, twice), lo: v.mul(0.5, twiceLow) });
}

export function roughExp2m1(v: VectorMachine, a: Lanes, b: Lanes): Lanes {
  const key = mulAdd(v, a, b, SIXTEENTHS);
  const k = v.sub(key, SIXTEENTHS);
  const r = mulAdd(v, a, b, v.neg(k));
  const power = v.scale(v.lookUp(EXP2_STEPS, v.tableIndex(key, 16)), k);
  return mulAdd(v, v.mul(power, r), roughExp2m1Series(v, r), v.sub(power, 1));
}

export function tanhPair(v: VectorMachine, size: Lanes): Pair {
  return share(v, expm1Pair(v, v.mul(2, atMost(v, size, ONE_SIDED))), 2);
}

interface ScaledPair { hi: Lanes; lo: Lanes; exponent: Lanes; }

export function expScaled(v: VectorMachine, x: Lanes, xLow: Lanes): ScaledPair {
  const factors = expFactors(v, x, xLow);
  return { hi: factors.step, lo: v.mul(factors.step, v.add(factors.head, factors.tail)), exponent: factors.exponent };
}

interface ReducedAngle { key: Lanes; hi: Lanes; lo: Lanes; }

export function residual(v: VectorMachine, c: Lanes, a: Lanes, b: Lanes): Lanes {
  const product = v.mul(a, b);
  return v.sub(v.sub(c, product), productError(v, a, b, product));
}

export function sumError(v: VectorMachine, large: Lanes, small: Lanes, sum: Lanes): Lanes {
  return v.add(v.sub(large, sum), small);
}

export function productError(v: VectorMachine, a: Lanes, b: Lanes, product: Lanes): Lanes {
  const aSpread = v.mul(a, SPLITTER);
  const bSpread = v.mul(b, SPLITTER);
  const aHigh = v.sub(aSpread, v.sub(aSpread, a));
  const bHigh = v.sub(bSpread, v.sub(bSpread, b));
  const aLow = v.sub(a, aHigh);
  const bLow = v.sub(b, bHigh);
  return v.add(v.add(v.add(v.sub(v.mul(aHigh, bHigh), product), v.mul(aHigh, bLow)), v.mul(aLow, bHigh)), v.mul(aLow, bLow));
}

export function normalised(v: VectorMachine, x: Pair): Pair {
  const hi = v.add(x.hi, x.lo);
  return { hi: hi, lo: sumError(v, x.hi, x.lo, hi) };
}

interface Pair { hi: Lanes; lo: Lanes; }

export function productOfAnySize(v: VectorMachine, a: Pair, b: Pair): Pair {
  const hi = v.mul(a.hi, b.hi);
  const lo = v.add(productError(v, a.hi, b.hi, hi), v.add(v.mul(a.hi, b.lo), v.mul(a.lo, b.hi)));
  return { hi: hi, lo: v.select(v.lt(2 ** -960, v.abs(hi)), lo, NOTHING) };
}

export function scaleFar(v: VectorMachine, x: Lanes, k: Lanes): Lanes {
  const half = v.sub(v.add(v.mul(k, 0.5), WHOLES), WHOLES);
  return v.scale(v.scale(x, half), v.sub(k, half));
}

export function shortExp2Series(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = 0.009618317516915671;
  sum = v.add(v.mul(sum, x), 0.055505413389295044);
  sum = v.add(v.mul(sum, x), 0.24022650691301017);
  sum = v.add(v.mul(sum, x), 0.6931471804003579);
  return sum;
}

export function shortSinSeries(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = 0.008330651079287252;
  sum = v.add(v.mul(sum, x), -0.16666665857205482);
  return sum;
}

export function shortCosSeries(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = 0.04164789169781519;
  sum = v.add(v.mul(sum, x), -0.49999994334097425);
  return sum;
}

export function isOrigin(v: VectorMachine, re: Lanes, im: Lanes): Lanes {
  return v.and(v.eq(re, 0), v.eq(im, 0));
}

export function halfLog(v: VectorMachine, square: Pair): Pair {
  const logarithm = logPair(v, square.hi);
  return { hi: v.mul(0.5, logarithm.hi), lo: v.mul(0.5, v.add(logarithm.lo, v.div(square.lo, square.hi))) };
}

export function exactSum(v: VectorMachine, a: Lanes, b: Lanes): Pair {
  const hi = v.add(a, b);
  const bShare = v.sub(hi, a);
  return { hi: hi, lo: v.add(v.sub(a, v.sub(hi, bShare)), v.sub(b, bShare)) };
}

export function squared(v: VectorMachine, x: Lanes): Pair {
  const hi = v.mul(x, x);
  const lo = productError(v, x, x, hi);
  return { hi: hi, lo: v.select(v.lt(2 ** -960, hi), lo, 0) };
}

export function combination(v: VectorMachine, a: Lanes, x: Pair, b: Lanes, y: Pair): Pair {
  const sum = quickSum(v, productOfAnySize(v, pairOf(v, a), x), productOfAnySize(v, pairOf(v, b), y));
  return exactSum(v, sum.hi, sum.lo);
}

export function keepingZero(v: VectorMachine, product: Lanes, factor: Lanes): Lanes {
  return v.select(v.and(v.eq(factor, 0), v.isNaN(product)), factor, product);
}

export function share(v: VectorMachine, m: Pair, addend: Lanes): Pair {
  const total = exactSum(v, m.hi, addend);
  return dividePairs(v, m, { hi: total.hi, lo: v.add(total.lo, m.lo) });
}

export function dividePairs(v: VectorMachine, a: Pair, b: Pair): Pair {
  const inverse = v.div(1, b.hi);
  const hi = v.mul(a.hi, inverse);
  return { hi: hi, lo: v.mul(v.add(residual(v, a.hi, hi, b.hi), v.sub(a.lo, v.mul(hi, b.lo))), inverse) };
}

export function smallArcsine(v: VectorMachine, x: Lanes): Pair {
  const square = squaredSine(v, x);
  const s = v.select(isOuter(v, x), v.sqrt(square), v.abs(x));
  const head = v.select(isOuter(v, x), v.fround(s), s);
  const tail = v.select(isOuter(v, x), v.div(v.sub(square, v.mul(head, head)), v.add(v.add(s, head), 2 ** -200)), 0);
  return { hi: head, lo: v.add(tail, v.mul(v.mul(s, square), asinSeries(v, square))) };
}

export function acosPlacement(v: VectorMachine, x: Lanes): Placement {
  const sign = v.timesSignOf(1, x);
  return { rightAngles: v.select(isOuter(v, x), v.sub(1, sign), 1), factor: v.select(isOuter(v, x), v.mul(2, sign), v.neg(sign)) };
}

export function placed(v: VectorMachine, angle: Pair, place: Placement): Pair {
  const base = v.mul(place.rightAngles, RIGHT_ANGLE_HI);
  const turn = v.mul(place.factor, angle.hi);
  const hi = v.add(base, turn);
  const lowParts = mulAdd(v, place.rightAngles, RIGHT_ANGLE_LO, sumError(v, base, turn, hi));
  return { hi: hi, lo: mulAdd(v, place.factor, angle.lo, lowParts) };
}

export function roughSmallArcsine(v: VectorMachine, x: Lanes): Lanes {
  const square = squaredSine(v, x);
  return v.mul(v.select(isOuter(v, x), v.sqrt(square), v.abs(x)), roughAsinSeries(v, square));
}

export function roughlyPlaced(v: VectorMachine, angle: Lanes, place: Placement): Lanes {
  return mulAdd(v, place.factor, angle, v.mul(place.rightAngles, RIGHT_ANGLE_HI));
}

export function asinPlacement(v: VectorMachine, x: Lanes): Placement {
  return { rightAngles: v.select(isOuter(v, x), 1, 0), factor: v.select(isOuter(v, x), -2, 1) };
}

export function isOuter(v: VectorMachine, x: Lanes): Lanes {
  return v.lt(0.5, v.abs(x));
}

export function exactProduct(v: VectorMachine, a: Lanes, b: Lanes): Pair {
  const hi = v.mul(a, b);
  return { hi: hi, lo: productError(v, a, b, hi) };
}

interface Sides { small: Lanes; large: Lanes; }

export function sidesOf(v: VectorMachine, height: Lanes, width: Lanes): Sides {
  const isSteep = v.lt(width, height);
  return { small: v.select(isSteep, width, height), large: v.select(isSteep, height, width) };
}

export function smallArctangent(v: VectorMachine, sides: Sides): Pair {
  const key = v.add(v.div(sides.small, sides.large), EIGHTHS);
  const centre = v.sub(key, EIGHTHS);
  const cross = v.mul(centre, sides.small);
  const run = v.add(sides.large, cross);
  const runLow = v.add(sumError(v, sides.large, cross, run), productError(v, centre, sides.small, cross));
  const t = dividePairs(v, pairOf(v, residual(v, sides.small, centre, sides.large)), { hi: run, lo: runLow });
  const square = v.mul(t.hi, t.hi);
  const index = v.tableIndex(key, 16);
  const base = v.lookUp(ARCTANGENTS_HI, index);
  const hi = v.add(base, t.hi);
  const lowParts = v.add(sumError(v, base, t.hi, hi), v.add(v.lookUp(ARCTANGENTS_LO, index), t.lo));
  return { hi: hi, lo: v.add(lowParts, v.mul(square, v.sub(v.mul(t.hi, atanSeries(v, square)), t.lo))) };
}

export function atanPlacement(v: VectorMachine, height: Lanes, x: Lanes): Placement {
  const sign = v.timesSignOf(1, x);
  const isSteep = v.lt(v.abs(x), height);
  return { rightAngles: v.select(isSteep, 1, v.sub(1, sign)), factor: v.select(isSteep, v.neg(sign), sign) };
}

export function roughSmallArctangent(v: VectorMachine, sides: Sides): Lanes {
  const ratio = v.div(sides.small, sides.large);
  const key = v.add(ratio, EIGHTHS);
  const centre = v.sub(key, EIGHTHS);
  const t = v.div(v.sub(ratio, centre), mulAdd(v, ratio, centre, 1));
  return mulAdd(v, t, roughAtanSeries(v, v.mul(t, t)), v.lookUp(ARCTANGENTS_HI, v.tableIndex(key, 16)));
}

export function logOfPair(v: VectorMachine, x: Pair): Pair {
  const leading = logPair(v, x.hi);
  return { hi: leading.hi, lo: v.add(leading.lo, v.div(x.lo, x.hi)) };
}

export function reduceReal(v: VectorMachine, x: Lanes): Reduced {
  const m = v.significandOf(x);
  const e = v.exponentOf(x);
  const index = v.tableIndex(mulAdd(v, m, 15, WHOLES), 16);
  return { whole: v.add(e, v.lookUp(LOG2_OF_INVERSES, index)), offset: mulAdd(v, m, v.lookUp(LOG_INVERSES, index), -1) };
}

export function roughLog2Series(v: VectorMachine, x: Lanes): Lanes {
  const square = v.mul(x, x);
  let sum: Lanes = -0.24080093299126706;
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.2888835425292344, -0.36067356433445114));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.480898203071157, -0.721347520471748));
  sum = mulAdd(v, sum, x, 1.442695040897865);
  return sum;
}

export function looseSum(v: VectorMachine, a: Pair, b: Pair): Pair {
  const high = exactSum(v, a.hi, b.hi);
  return { hi: high.hi, lo: v.add(high.lo, v.add(a.lo, b.lo)) };
}

export function erfPiece(v: VectorMachine, key: Lanes, u: Lanes): Pair {
  const index = v.tableIndex(key, 16);
  let tail: Lanes = v.lookUp(ERF_PIECE_13, index);
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_12, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_11, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_10, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_9, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_8, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_7, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_6, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_5, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_4, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_3, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_2, index));
  let sum: Pair = { hi: v.lookUp(ERF_PIECE_1, index), lo: v.add(v.mul(tail, u), v.lookUp(ERF_PIECE_1_LO, index)) };
  sum = hornerStep(v, sum, u, { hi: v.lookUp(ERF_PIECE_0, index), lo: v.lookUp(ERF_PIECE_0_LO, index) });
  return sum;
}

export function gaussian(v: VectorMachine, size: Lanes, sign: Lanes): ScaledPair {
  const square = exactProduct(v, size, size);
  return expScaled(v, v.mul(sign, square.hi), v.mul(sign, square.lo));
}

export function erfcxPair(v: VectorMachine, size: Lanes): Pair {
  const t = dividePairs(v, pairOf(v, v.mul(15, ERFCX_SHIFT)), exactSum(v, size, ERFCX_SHIFT));
  const key = v.add(t.hi, WHOLES);
  const offset = normalised(v, { hi: v.sub(t.hi, v.sub(key, WHOLES)), lo: t.lo });
  const value = erfcxPiece(v, key, offset.hi);
  return normalised(v, { hi: value.hi, lo: v.add(value.lo, v.mul(value.hi, v.div(offset.lo, t.hi))) });
}

export function multiplyPairs(v: VectorMachine, a: Pair, b: Pair): Pair {
  const hi = v.mul(a.hi, b.hi);
  return normalised(v, { hi: hi, lo: v.add(productError(v, a.hi, b.hi, hi), v.add(v.mul(a.hi, b.lo), v.mul(a.lo, b.hi))) });
}

export function timesExactly(v: VectorMachine, x: Pair, factor: Lanes): Pair {
  return { hi: v.mul(x.hi, factor), lo: v.mul(x.lo, factor) };
}

export function roughExp2Series(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = 0.00961834012617521;
  sum = mulAdd(v, sum, x, 0.05550573957246932);
  sum = mulAdd(v, sum, x, 0.2402265068945739);
  sum = mulAdd(v, sum, x, 0.6931471801609762);
  return sum;
}

export function roughErfcxSeries(v: VectorMachine, x: Lanes): Lanes {
  const square = v.mul(x, x);
  let sum: Lanes = -6.782940303492985e-8;
  sum = mulAdd(v, sum, square, mulAdd(v, x, -2.3308016346370602e-7, 6.884375787478229e-7));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.000002467556784953298, -0.000004397958945217936));
  sum = mulAdd(v, sum, square, mulAdd(v, x, -0.00001719082809103893, 0.000030152093082023137));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.00010740734205457914, -0.0002766716332316519));
  sum = mulAdd(v, sum, square, mulAdd(v, x, -0.000548259853770189, 0.0030340348043718397));
  sum = mulAdd(v, sum, square, mulAdd(v, x, -0.0012124256190188113, -0.02682723083242746));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.11952776209019746, -0.3104672621415489));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.5902283570770204, -0.8833944531653874));
  sum = mulAdd(v, sum, x, 1.0740069070884857);
  return sum;
}

export function negated(v: VectorMachine, x: Pair): Pair {
  return { hi: v.neg(x.hi), lo: v.neg(x.lo) };
}

export function choosePair(v: VectorMachine, isFirst: Lanes, first: Pair, second: Pair): Pair {
  return { hi: v.select(isFirst, first.hi, second.hi), lo: v.select(isFirst, first.lo, second.lo) };
}

export function expOfLarge(v: VectorMachine, x: Lanes, xLow: Lanes): Lanes {
  const power = expScaled(v, clamp(v, x, 800), v.select(v.lt(800, v.abs(x)), 0, xLow));
  return scaleFar(v, v.add(power.hi, power.lo), power.exponent);
}

export function logGammaPair(v: VectorMachine, x: Lanes): Pair {
  const isFar = v.le(STIRLING_FROM, x);
  const shift = v.select(v.lt(x, 1), 1, 0);
  const near = tabledLogGamma(v, v.select(isFar, 1, x), shift);
  const rest = choosePair(v, isFar, stirlingRest(v, v.select(isFar, x, STIRLING_FROM)), near);
  const logarithm = normalised(v, logPair(v, x));
  const factor = v.select(isFar, v.sub(x, 0.5), v.neg(shift));
  const product = exactProduct(v, factor, logarithm.hi);
  return normalised(v, looseSum(v, { hi: product.hi, lo: v.add(product.lo, v.mul(factor, logarithm.lo)) }, rest));
}

export function reflectionAt(v: VectorMachine, x: Lanes): Pair {
  return reflection(v, v.select(v.and(v.lt(x, 0), v.not(isWhole(v, x))), v.neg(x), 0.5));
}

export function isWhole(v: VectorMachine, x: Lanes): Lanes {
  return v.eq(nearestWhole(v, x), x);
}

export function shiftedByFour(v: VectorMachine, size: Lanes): Shifted {
  const far = v.add(size, 4);
  const inverse = v.div(1, far);
  const rest = mulAdd(v, inverse, roughStirlingSeries(v, v.mul(inverse, inverse)), v.sub(LOG_ROOT_TURN_HI, far));
  const outer = v.mul(size, v.add(size, 3));
  return { logarithm: mulAdd(v, v.mul(v.add(size, 3.5), LN2), closeLog2(v, far), rest), product: v.mul(outer, v.add(outer, 2)) };
}

export function roughInverseReflection(v: VectorMachine, size: Lanes): Lanes {
  const key = v.add(atMost(v, size, LARGE), WHOLES);
  return v.mul(v.mul(size, v.div(-1, PI_HI)), roughSine(v, v.mul(v.sub(atMost(v, size, LARGE), v.sub(key, WHOLES)), PI_HI), key));
}

export function isPole(v: VectorMachine, x: Lanes): Lanes {
  return v.and(v.le(x, 0), isWhole(v, x));
}

export function closeLog2(v: VectorMachine, x: Lanes): Lanes {
  const reduced = reduceReal(v, x);
  return mulAdd(v, reduced.offset, closeLog2Series(v, reduced.offset), reduced.whole);
}

export function logSeries(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = 0.00043424938997338317;
  sum = v.add(v.mul(sum, x), 0.0022321426717553726);
  sum = v.add(v.mul(sum, x), 0.012500000000057515);
  sum = v.add(v.mul(sum, x), 0.08333333333333333);
  return sum;
}

export function isExtreme(v: VectorMachine, size: Lanes): Lanes {
  return v.or(v.or(v.eq(size, 0), v.eq(size, 1)), v.eq(size, Number.POSITIVE_INFINITY));
}

export function extremePower(v: VectorMachine, size: Lanes, y: Lanes): Lanes {
  const inverse = v.select(v.eq(size, 0), Number.POSITIVE_INFINITY, v.select(v.eq(size, 1), 1, 0));
  return v.select(v.lt(0, y), size, v.select(v.lt(y, 0), inverse, y));
}

export function withSign(v: VectorMachine, x: Lanes, y: Lanes, magnitude: Lanes): Lanes {
  const isOdd = v.and(isWhole(v, y), v.not(isWhole(v, v.mul(y, 0.5))));
  const isComplex = v.and(v.and(v.lt(x, 0), v.lt(Number.NEGATIVE_INFINITY, x)), v.not(isWhole(v, y)));
  return v.select(isComplex, Number.NaN, v.select(isOdd, v.timesSignOf(magnitude, x), magnitude));
}

export function withOnes(v: VectorMachine, x: Lanes, y: Lanes, power: Lanes): Lanes {
  return v.select(v.or(v.eq(x, 1), v.eq(y, 0)), 1, power);
}

export function realPowerOfPositive(v: VectorMachine, x: Lanes, y: Lanes, logarithm: Lanes): Lanes {
  return v.ifAnyLane(isBeyond(v, v.mul(y, logarithm), 125), () => {
    const far = roughExp2(v, clamp(v, v.mul(y, logarithm), 160), 1);
    v.rare(v.isNearTie(asIfNormal(v, far), 15));
    return far;
  }, () => {
    return moderatePower(v, x, y, logarithm);
  });
}

export function sineBeyond(v: VectorMachine, sine: Pair, cosine: Pair, angle: ReducedAngle): Pair {
  const r = angle.hi;
  const square = v.mul(r, r);
  const slope = v.mul(cosine.hi, r);
  const hi = v.add(sine.hi, slope);
  const errors = v.add(sumError(v, sine.hi, slope, hi), productError(v, cosine.hi, r, slope));
  const lowParts = v.add(v.add(sine.lo, v.mul(cosine.lo, r)), v.mul(angle.lo, v.sub(cosine.hi, v.mul(sine.hi, r))));
  const curve = v.mul(square, v.add(v.mul(sine.hi, cosSeries(v, square)), v.mul(slope, sinSeries(v, square))));
  return { hi: v.negateIfSet(hi, angle.key, 4), lo: v.negateIfSet(v.add(v.add(errors, lowParts), curve), angle.key, 4) };
}

export function lessHalfTurns(v: VectorMachine, x: Lanes, halfTurns: Lanes): Lanes {
  return mulAdd(v, halfTurns, v.neg(HALF_TURN_LO), mulAdd(v, halfTurns, v.neg(HALF_TURN_HI), x));
}

export function roughSine(v: VectorMachine, r: Lanes, key: Lanes): Lanes {
  return v.mul(v.negateIfSet(r, key, 0), roughSinSeries(v, v.mul(r, r)));
}

export function withHugeAngles(v: VectorMachine, x: Lanes, phase: Lanes, estimate: Lanes): Lanes {
  const isHuge = isBeyond(v, x, ROUGH_LIMIT);
  return v.ifAnyLane(isHuge, () => {
    const angle = reduceHugeReal(v, v.select(isHuge, x, ROUGH_LIMIT), phase);
    return v.select(isHuge, roughSine(v, v.mul(angle.halfTurns, v.add(HALF_TURN_HI, HALF_TURN_LO)), angle.key), estimate);
  }, () => {
    return estimate;
  });
}

export function ratioOf(v: VectorMachine, dividend: Pair, divisor: Pair): Pair {
  const below = normalised(v, divisor);
  const above = normalised(v, dividend);
  return v.ifAnyLane(v.eq(below.hi, 0), () => {
    const pole = pairOf(v, v.timesSignOf(Number.POSITIVE_INFINITY, above.hi));
    return choosePair(v, v.eq(below.hi, 0), pole, dividePairs(v, above, below));
  }, () => {
    return dividePairs(v, above, below);
  });
}

export function expm1Pair(v: VectorMachine, x: Lanes): Pair {
  const factors = expFactors(v, x, NOTHING);
  const power = v.scale(factors.step, factors.exponent);
  const slope = v.mul(power, factors.head);
  const hi = v.add(v.sub(power, 1), slope);
  const errors = v.add(sumError(v, v.sub(power, 1), slope, hi), productError(v, power, factors.head, slope));
  return normalised(v, { hi: hi, lo: v.add(errors, v.mul(power, factors.tail)) });
}

export function withFarSide(v: VectorMachine, size: Lanes, near: Pair): Pair {
  return v.ifAnyLane(v.lt(ONE_SIDED, size), () => {
    const power = expScaled(v, atMost(v, size, 711), NOTHING);
    const far = normalised(v, { hi: power.hi, lo: power.lo });
    return { hi: v.select(v.lt(ONE_SIDED, size), scaleFar(v, far.hi, v.sub(power.exponent, 1)), near.hi), lo: v.select(v.lt(ONE_SIDED, size), scaleFar(v, far.lo, v.sub(power.exponent, 1)), near.lo) };
  }, () => {
    return near;
  });
}

export function roughExp2m1Series(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = 0.0013333781165372656;
  sum = mulAdd(v, sum, x, 0.009618317516915671);
  sum = mulAdd(v, sum, x, 0.05550410865671153);
  sum = mulAdd(v, sum, x, 0.24022650691301017);
  sum = mulAdd(v, sum, x, 0.6931471805599457);
  return sum;
}

export function expFactors(v: VectorMachine, x: Lanes, xLow: Lanes): Factors {
  const key = v.add(v.mul(x, LOG2_E), SIXTEENTHS);
  const k = v.sub(key, SIXTEENTHS);
  const index = v.tableIndex(key, 16);
  const head = mulAdd(v, k, v.neg(LN2_HI), x);
  const rLow = v.sub(v.add(v.lookUp(EXP2_STEP_ERRORS, index), xLow), v.mul(k, LN2_LO));
  const r = v.add(head, rLow);
  return { step: v.lookUp(EXP2_STEPS, index), exponent: k, head: head, tail: v.add(rLow, v.mul(v.mul(r, r), expSeries(v, r))) };
}

export function squaredSine(v: VectorMachine, x: Lanes): Lanes {
  return v.select(isOuter(v, x), mulAdd(v, v.abs(x), -0.5, 0.5), v.mul(x, x));
}

export function asinSeries(v: VectorMachine, x: Lanes): Lanes {
  const square = v.mul(x, x);
  let sum: Lanes = v.add(v.mul(x, 0.03256583927490458), -0.020898809490814328);
  sum = v.add(v.mul(sum, square), v.add(v.mul(x, 0.021636856974466507), 0.0037352343200085705));
  sum = v.add(v.mul(sum, square), v.add(v.mul(x, 0.01077270078341017), 0.011400238094136402));
  sum = v.add(v.mul(sum, square), v.add(v.mul(x, 0.013980662389073067), 0.017351624732641444));
  sum = v.add(v.mul(sum, square), v.add(v.mul(x, 0.022372214318213676), 0.03038194272950777));
  sum = v.add(v.mul(sum, square), v.add(v.mul(x, 0.044642857174224136), 0.07499999999971095));
  sum = v.add(v.mul(sum, x), 0.1666666666666676);
  return sum;
}

interface Placement { rightAngles: Lanes; factor: Lanes; }

export function roughAsinSeries(v: VectorMachine, x: Lanes): Lanes {
  const square = v.mul(x, x);
  let sum: Lanes = mulAdd(v, x, 0.03308111634532171, 0.0017925734675036142);
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.02073108638165211, 0.021845271599277766));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.030429338558733716, 0.04464048765267565));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.07500005894435696, 0.16666666610469333));
  sum = mulAdd(v, sum, x, 1.000000000000879);
  return sum;
}

export function atanSeries(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = -0.09002441297765924;
  sum = v.add(v.mul(sum, x), 0.11110730583258178);
  sum = v.add(v.mul(sum, x), -0.1428571354055819);
  sum = v.add(v.mul(sum, x), 0.19999999999360735);
  sum = v.add(v.mul(sum, x), -0.33333333333333154);
  return sum;
}

export function roughAtanSeries(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = -0.14199124991111203;
  sum = mulAdd(v, sum, x, 0.19999788494097853);
  sum = mulAdd(v, sum, x, -0.333333331678865);
  sum = mulAdd(v, sum, x, 0.9999999999997977);
  return sum;
}

interface Reduced { whole: Lanes; offset: Lanes; }

export function hornerStep(v: VectorMachine, sum: Pair, x: Lanes, term: Pair): Pair {
  const leading = looseSum(v, exactProduct(v, sum.hi, x), term);
  return { hi: leading.hi, lo: v.add(v.mul(sum.lo, x), leading.lo) };
}

export function erfcxPiece(v: VectorMachine, key: Lanes, u: Lanes): Pair {
  const index = v.tableIndex(key, 16);
  let tail: Lanes = v.lookUp(ERFCX_PIECE_10, index);
  tail = v.add(v.mul(tail, u), v.lookUp(ERFCX_PIECE_9, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERFCX_PIECE_8, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERFCX_PIECE_7, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERFCX_PIECE_6, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERFCX_PIECE_5, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERFCX_PIECE_4, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERFCX_PIECE_3, index));
  tail = v.add(v.mul(tail, u), v.lookUp(ERFCX_PIECE_2, index));
  let sum: Pair = { hi: v.lookUp(ERFCX_PIECE_1, index), lo: v.add(v.mul(tail, u), v.lookUp(ERFCX_PIECE_1_LO, index)) };
  sum = hornerStep(v, sum, u, { hi: v.lookUp(ERFCX_PIECE_0, index), lo: v.lookUp(ERFCX_PIECE_0_LO, index) });
  return sum;
}

export function tabledLogGamma(v: VectorMachine, x: Lanes, shift: Lanes): Pair {
  const exponent = v.exponentOf(v.add(x, shift));
  const eighths = mulAdd(v, v.significandOf(v.add(x, shift)), 8, WHOLES);
  const centre = v.scale(v.sub(eighths, WHOLES), v.sub(exponent, 3));
  return logGammaPiece(v, mulAdd(v, exponent, 8, v.sub(eighths, 8)), v.sub(x, v.sub(centre, shift)));
}

export function stirlingRest(v: VectorMachine, x: Lanes): Pair {
  const inverse = v.div(1, x);
  const hi = v.sub(LOG_ROOT_TURN_HI, x);
  const low = v.add(sumError(v, v.neg(x), LOG_ROOT_TURN_HI, hi), LOG_ROOT_TURN_LO);
  return { hi: hi, lo: v.add(low, v.mul(inverse, stirlingSeries(v, v.mul(inverse, inverse)))) };
}

export function reflection(v: VectorMachine, size: Lanes): Pair {
  const fraction = v.sub(size, v.sub(v.add(size, v.mul(2, WHOLES)), v.mul(2, WHOLES)));
  const key = mulAdd(v, fraction, 16, WHOLES);
  const left = mulAdd(v, fraction, 16, v.sub(WHOLES, key));
  const radians = exactProduct(v, left, STEP_HI);
  const sine = normalised(v, sinPair(v, { key: key, hi: radians.hi, lo: v.add(radians.lo, v.mul(left, STEP_LO)) }));
  return dividePairs(v, { hi: v.neg(PI_HI), lo: v.neg(PI_LO) }, multiplyPairs(v, pairOf(v, size), sine));
}

export function nearestWhole(v: VectorMachine, x: Lanes): Lanes {
  const size = v.abs(x);
  return v.select(v.lt(size, 2 ** 52), v.timesSignOf(v.sub(v.add(size, 2 ** 52), 2 ** 52), x), x);
}

interface Shifted { logarithm: Lanes; product: Lanes; }

export function roughStirlingSeries(v: VectorMachine, x: Lanes): Lanes {
  const square = v.mul(x, x);
  let sum: Lanes = mulAdd(v, x, 0.002724007357141747, -0.0016447425612500374);
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.0008301540386794514, -0.0005949608391455822));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.0007936473087866309, -0.0027777777582077994));
  sum = mulAdd(v, sum, x, 0.08333333333330128);
  return sum;
}

export function closeLog2Series(v: VectorMachine, x: Lanes): Lanes {
  const square = v.mul(x, x);
  let sum: Lanes = -0.18069867826209998;
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.2064572841844647, -0.24044887138149756));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.28853875821525565, -0.36067376031560977));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.48089834701904915, -0.7213475204444739));
  sum = mulAdd(v, sum, x, 1.4426950408889614);
  return sum;
}

export function moderatePower(v: VectorMachine, x: Lanes, y: Lanes, logarithm: Lanes): Lanes {
  const estimate = roughExp2(v, y, logarithm);
  v.rare(v.isNearTie(estimate, 15));
  return estimate;
}

export function cosSeries(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = 0.00002479510448765871;
  sum = v.add(v.mul(sum, x), -0.0013888888363240905);
  sum = v.add(v.mul(sum, x), 0.041666666666498764);
  sum = v.add(v.mul(sum, x), -0.49999999999999983);
  return sum;
}

export function sinSeries(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = 0.0000027551679116713812;
  sum = v.add(v.mul(sum, x), -0.0001984126941388732);
  sum = v.add(v.mul(sum, x), 0.008333333333321204);
  sum = v.add(v.mul(sum, x), -0.16666666666666666);
  return sum;
}

export function roughSinSeries(v: VectorMachine, x: Lanes): Lanes {
  const square = v.mul(x, x);
  let sum: Lanes = mulAdd(v, x, 1.539975165063728e-10, -2.5029419873533432e-8);
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.000002755692934419209, -0.00019841266380664848));
  sum = mulAdd(v, sum, square, mulAdd(v, x, 0.008333333318598202, -0.16666666666429028));
  sum = mulAdd(v, sum, x, 0.9999999999999365);
  return sum;
}

export function reduceHugeReal(v: VectorMachine, x: Lanes, phase: Lanes): RoughAngle {
  const first = v.sub(v.add(v.div(v.sub(v.exponentOf(v.abs(x)), 15.5), 24), WHOLES), WHOLES);
  const scaled = v.scale(x, v.sub(-4, v.mul(24, first)));
  const leading = lessWholeTurns(v, v.mul(scaled, digitAt(v, first)));
  const head = v.add(v.add(leading, lessWholeTurns(v, v.mul(v.mul(scaled, 2 ** -24), digitAt(v, v.add(first, 1))))), phase);
  const middle = v.mul(v.mul(scaled, 2 ** -48), digitAt(v, v.add(first, 2)));
  const tail = v.mul(v.mul(scaled, 2 ** -72), v.add(digitAt(v, v.add(first, 3)), v.mul(2 ** -24, digitAt(v, v.add(first, 4)))));
  const key = v.add(v.add(head, middle), WHOLES);
  return { key: key, halfTurns: v.add(v.add(v.sub(head, v.sub(key, WHOLES)), middle), tail) };
}

interface Factors { step: Lanes; exponent: Lanes; head: Lanes; tail: Lanes; }

export function expSeries(v: VectorMachine, x: Lanes): Lanes {
  const square = v.mul(x, x);
  let sum: Lanes = 0.00019841537197069024;
  sum = v.add(v.mul(sum, square), v.add(v.mul(x, 0.0013889110389919497), 0.008333333332524673));
  sum = v.add(v.mul(sum, square), v.add(v.mul(x, 0.041666666660737456), 0.16666666666666674));
  sum = v.add(v.mul(sum, x), 0.5000000000000004);
  return sum;
}

export function logGammaPiece(v: VectorMachine, key: Lanes, u: Lanes): Pair {
  const index = v.tableIndex(key, 32);
  let tail: Lanes = v.lookUp(LOG_GAMMA_PIECE_12, index);
  tail = v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_11, index));
  tail = v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_10, index));
  tail = v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_9, index));
  tail = v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_8, index));
  tail = v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_7, index));
  tail = v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_6, index));
  tail = v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_5, index));
  tail = v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_4, index));
  tail = v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_3, index));
  tail = v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_2, index));
  let sum: Pair = { hi: v.lookUp(LOG_GAMMA_PIECE_1, index), lo: v.add(v.mul(tail, u), v.lookUp(LOG_GAMMA_PIECE_1_LO, index)) };
  sum = hornerStep(v, sum, u, { hi: v.lookUp(LOG_GAMMA_PIECE_0, index), lo: v.lookUp(LOG_GAMMA_PIECE_0_LO, index) });
  return sum;
}

export function stirlingSeries(v: VectorMachine, x: Lanes): Lanes {
  let sum: Lanes = 0.0008206176613867712;
  sum = v.add(v.mul(sum, x), -0.0005951525896059828);
  sum = v.add(v.mul(sum, x), 0.0007936506435643594);
  sum = v.add(v.mul(sum, x), -0.0027777777776731606);
  sum = v.add(v.mul(sum, x), 0.08333333333333331);
  return sum;
}

interface RoughAngle { key: Lanes; halfTurns: Lanes; }

export function digitAt(v: VectorMachine, place: Lanes): Lanes {
  return v.lookUp(STEPS_PER_RADIAN_DIGITS, v.tableIndex(v.add(place, WHOLES), 64));
}

export function lessWholeTurns(v: VectorMachine, halfTurns: Lanes): Lanes {
  return v.sub(halfTurns, v.sub(v.add(halfTurns, v.mul(2, WHOLES)), v.mul(2, WHOLES)));
}

export const vectorFunctions: Readonly<Record<string, VectorFunction | undefined>> = {
  cexp,
  cexpReal,
  clog,
  clogReal,
  hypot,
  hypotReal,
  cpow,
  cpowReal,
  ccos,
  ccosReal,
  csin,
  csinReal,
  csqrt,
  csqrtReal,
  acos,
  acosReal,
  asin,
  asinReal,
  acosd,
  acosdReal,
  asind,
  asindReal,
  atan2d,
  atan2dReal,
  atand,
  atandReal,
  acosh,
  acoshReal,
  asinh,
  asinhReal,
  atanh,
  atanhReal,
  atan,
  atan2,
  atan2Real,
  atanReal,
  erf,
  erfc,
  erfcReal,
  erfcx,
  erfcxReal,
  erfReal,
  exp,
  expReal,
  gamma,
  gammaReal,
  lgamma,
  lgammaReal,
  log,
  log10,
  log10Real,
  logReal,
  pow,
  powReal,
  ldexp,
  ldexpReal,
  logb,
  logbReal,
  cos,
  cosAndSin,
  cosAndSinReal,
  cosReal,
  sin,
  sinReal,
  tan,
  tanReal,
  cosd,
  cosdReal,
  cotand,
  cotandReal,
  sind,
  sindReal,
  tand,
  tandReal,
  cosh,
  coshReal,
  sinh,
  sinhReal,
  tanh,
  tanhReal,
};
