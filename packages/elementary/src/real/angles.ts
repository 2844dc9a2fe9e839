/** Takes whole steps out of an angle of any size, so that whatever is left keeps its relative accuracy. */
import {
  STEP_HI,
  STEP_LO,
  STEP_LOWEST,
  STEPS_PER_RADIAN,
  STEPS_PER_RADIAN_DIGITS,
} from '../coefficients/angles.js';
import {
  exponentOf,
  isBeyond,
  productError,
  residual,
  scale,
  significandOf,
  tableIndex,
  timesSignOf,
} from '../instructions.js';
import { addPairs, exactSum, multiplyPairs, pairOf, sumError } from './pair.js';
import { nearestWhole, WHOLES } from './rounding.js';

/** The last five bits of the key count steps of π/16 within a turn, and hi + lo is up to half a step more. */
export interface ReducedAngle {
  key: number;
  hi: number;
  lo: number;
}

/** The last bit of the key counts half turns, and `halfTurns` is up to half of one more. */
export interface RoughAngle {
  key: number;
  halfTurns: number;
}

/** A digit of 16/π, in base 2^24. */
function digitAt(place: number): number {
  return STEPS_PER_RADIAN_DIGITS[tableIndex(place + WHOLES, 64)];
}

/** For an angle whose remainder is measured in steps. Whole turns drop out exactly. */
function addSteps(angle: ReducedAngle, steps: number): ReducedAngle {
  const sum = addPairs({ hi: angle.hi, lo: angle.lo }, pairOf(steps - 32 * nearestWhole(steps / 32)));
  const whole = nearestWhole(sum.hi);
  const left = exactSum(sum.hi - whole, sum.lo);
  return { key: angle.key + whole, hi: left.hi, lo: left.lo };
}

/** Multiplies x by ten digits of 16/π. Those before them add only whole turns, and those after under 2^-140. */
function reduceHugeAngle(x: number): ReducedAngle {
  if (Math.abs(x) === Number.POSITIVE_INFINITY) return { key: WHOLES, hi: Number.NaN, lo: Number.NaN };
  const significand = timesSignOf(significandOf(Math.abs(x)), x);
  const exponent = exponentOf(Math.abs(x));
  const first = exponent > 57 ? nearestWhole((exponent - 57) / 24) : 0;
  let steps: ReducedAngle = { key: WHOLES, hi: 0, lo: 0 };
  for (let place = first; place < first + 10; place += 1) {
    const digit = scale(digitAt(place), exponent - 24 * place);
    const product = significand * digit;
    steps = addSteps(addSteps(steps, product), productError(significand, digit, product));
  }
  const radians = multiplyPairs({ hi: steps.hi, lo: steps.lo }, { hi: STEP_HI, lo: STEP_LO });
  return { key: steps.key, hi: radians.hi, lo: radians.lo };
}

/** Splits x radians into steps of π/16 and a remainder that is good to 60 bits. */
export function reduceAngle(x: number): ReducedAngle {
  if (isBeyond(x, 2 ** 32)) return reduceHugeAngle(x);
  const key = x * STEPS_PER_RADIAN + WHOLES;
  const steps = key - WHOLES;
  const head = residual(x, steps, STEP_HI);
  const middle = steps * -STEP_LO;
  const hi = head + middle;
  // `sumError` is exact even where head is the smaller, since it is then a multiple of middle's last place.
  const errors = sumError(head, middle, hi) + productError(steps, -STEP_LO, middle);
  return { key, hi, lo: errors - steps * STEP_LOWEST };
}

/** For |halfTurns| below 2^52. */
function lessWholeTurns(halfTurns: number): number {
  return halfTurns - (halfTurns + 2 * WHOLES - 2 * WHOLES);
}

/**
 * x + phase · π, to 2^-70 of a half turn, for a binary32 x beyond 16. Its product with a digit is exact, and
 * the digits before the first add only whole turns.
 */
export function reduceHugeReal(x: number, phase: number): RoughAngle {
  // floor((exponent - 4) / 24)
  const first = (exponentOf(Math.abs(x)) - 15.5) / 24 + WHOLES - WHOLES;
  const scaled = scale(x, -4 - 24 * first);
  const leading = lessWholeTurns(scaled * digitAt(first));
  const head = leading + lessWholeTurns(scaled * 2 ** -24 * digitAt(first + 1)) + phase;
  const middle = scaled * 2 ** -48 * digitAt(first + 2);
  const tail = scaled * 2 ** -72 * (digitAt(first + 3) + 2 ** -24 * digitAt(first + 4));
  const key = head + middle + WHOLES;
  return { key, halfTurns: head - (key - WHOLES) + middle + tail };
}
