/**
 * x^y = e^(y ln x), with the logarithm and the product in pairs. The error before the last rounding is under
 * half a last place, so exact results are exact. Special cases are those of IEEE 754's pow.
 *
 * In binary32 an estimate near a tie gives way to the binary64 result. If that is near one too, either it is
 * exact, or logarithms in 100 bits show on which side the true power lies.
 *
 * Binary32 is correctly rounded. Worst error in a million binary64 arguments (`npm run accuracy`): 0.75 ULP
 * at (1.180788956559127, -4264.311956869736), a subnormal result.
 */
import {
  allRegular,
  allWithin,
  anyLane,
  exponentOf,
  isBeyond,
  isIrregular,
  isNearTie,
  productError,
  residual,
  significandOf,
  timesSignOf,
} from '../instructions.js';
import { expOfSum, roughExp2 } from './exp.js';
import { closeLog2, logPair } from './log.js';
import { multiplyPairs, normalised, pairOf, subtractPairs } from './pair.js';
import { preciseLog } from './precise.js';
import { asIfNormal, clamp, isWhole, roundedToOdd } from './rounding.js';

/** Whether |x^y| can only be 0, 1, infinity or NaN. */
function isExtreme(size: number): boolean {
  return size === 0 || size === 1 || size === Number.POSITIVE_INFINITY;
}

/** size^y, where the size is extreme and y is not zero. */
function extremePower(size: number, y: number): number {
  const inverse = size === 0 ? Number.POSITIVE_INFINITY : size === 1 ? 1 : 0;
  return y > 0 ? size : y < 0 ? inverse : y;
}

/** x^y from |x|^y. */
function withSign(x: number, y: number, magnitude: number): number {
  const isOdd = isWhole(y) && !isWhole(y * 0.5);
  const isComplex = x < 0 && x > Number.NEGATIVE_INFINITY && !isWhole(y);
  return isComplex ? Number.NaN : isOdd ? timesSignOf(magnitude, x) : magnitude;
}

/** These hold even where the other argument is NaN. */
function withOnes(x: number, y: number, power: number): number {
  return x === 1 || y === 0 ? 1 : power;
}

function positiveBase(x: number): number {
  if (anyLane(isIrregular(x))) return isExtreme(Math.abs(x)) ? 1 : Math.abs(x);
  return x;
}

/** x^y from the power of `positiveBase(x)`. */
function finishPower(x: number, y: number, power: number): number {
  if (anyLane(isIrregular(x))) {
    const size = Math.abs(x);
    return withOnes(x, y, withSign(x, y, isExtreme(size) ? extremePower(size, y) : power));
  }
  return withOnes(x, y, power);
}

/** A y too large for `productError` does no harm: then x is 1, or `expOfSum` ignores the low part. */
function powerOfPositive(x: number, y: number): number {
  const logarithm = normalised(logPair(x));
  const product = y * logarithm.hi;
  return expOfSum(product, productError(y, logarithm.hi, product) + y * logarithm.lo);
}

/** x^y. A square is always x · x. */
export function pow(x: number, y: number): number {
  const power = finishPower(x, y, powerOfPositive(positiveBase(x), y));
  // Other lanes are not squared, since that might overflow.
  const base = y === 2 ? x : 1;
  return y === 2 ? base * base : power;
}

/**
 * Holds of every binary32 power that is a tie, and only of powers that binary64 holds exactly. Unless x is a
 * power of 2, a tie is b^n for an odd b ≥ 3 that is x or its square, fourth or eighth root. 3^16 is too long.
 */
function isExactPower(x: number, y: number): boolean {
  if (significandOf(x) === 1) return isWhole(exponentOf(x) * y);
  let root = x;
  let count = y;
  let lost = 0;
  for (let roots = 0; roots < 3 && !isWhole(count); roots += 1) {
    const next = Math.sqrt(root);
    lost += Math.abs(residual(root, next, next));
    root = next;
    count *= 2;
  }
  let power = root;
  for (let factors = 1; factors < count && count < 16; factors += 1) {
    lost += Math.abs(productError(power, root, power * root));
    power *= root;
  }
  return lost === 0 && isWhole(count) && count > 0 && count < 16;
}

function settlePower(x: number, y: number): number {
  const close = powerOfPositive(x, y);
  if (!isNearTie(asIfNormal(close), 1) || close > 2 ** 128) return close;
  if (isExactPower(x, y)) return close;
  const excess = subtractPairs(multiplyPairs(pairOf(y), preciseLog(x)), preciseLog(close));
  return roundedToOdd({ hi: close, lo: close * excess.hi });
}

/** The first half of `powReal`. Its kernel runs the halves in loops of their own. */
export function logOfRealBase(x: number): number {
  return closeLog2(positiveBase(x));
}

/** For a power from 2^-125 to 2^125. */
function moderatePower(x: number, y: number, logarithm: number): number {
  const estimate = roughExp2(y, logarithm);
  if (isNearTie(estimate, 15)) return settlePower(x, y);
  return estimate;
}

function realPowerOfPositive(x: number, y: number, logarithm: number): number {
  if (anyLane(isBeyond(y * logarithm, 125))) {
    const far = roughExp2(clamp(y * logarithm, 160), 1);
    if (isNearTie(asIfNormal(far), 15)) return settlePower(x, y);
    return far;
  }
  return moderatePower(x, y, logarithm);
}

/** The second half. */
export function realPowerFromLog(x: number, y: number, logarithm: number): number {
  if (allRegular(x)) {
    if (allWithin(y * logarithm, 125)) return moderatePower(x, y, logarithm);
  }
  return finishPower(x, y, realPowerOfPositive(positiveBase(x), y, logarithm));
}

export function powReal(x: number, y: number): number {
  return realPowerFromLog(x, y, logOfRealBase(x));
}
