import { Decimal } from 'decimal.js';
import { constant, pair, pairTable, polynomial, roughPolynomial, table } from './declarations.js';
import type { Problem } from './fit.js';
import { cut, nearest, ONE, PI, range, rest, Wide } from './numbers.js';

const STEP = PI.div(16);

/** A little over half the width, squared. */
function squaredReach(width: Decimal): [number, number] {
  return [0, nearest(width.times(0.5005).pow(2))];
}

/** The digits of 16/π in base 2^24, beginning with its whole part. */
function stepsPerRadianDigits(): number[] {
  const Long = Decimal.clone({ precision: 500 });
  let left = Long.div(16, Long.acos(-1));
  return range(64).map(() => {
    const digit = left.floor();
    left = left.minus(digit).times(2 ** 24);
    return digit.toNumber();
  });
}

export function angles(): string[] {
  const first = nearest(STEP);
  const second = rest(STEP, first);
  return [
    constant('STEPS_PER_RADIAN', '16/π.', nearest(ONE.div(STEP))),
    pair('STEP', 'π/16.', STEP),
    constant('STEP_LOWEST', 'What those two leave.', rest(STEP, first, second)),
    table('STEPS_PER_RADIAN_DIGITS', '16/π in base 2^24, from its whole part.', stepsPerRadianDigits()),
  ];
}

/** What the sine adds to its tangent line, within half a step. */
export const SINE_CURVE: Omit<Problem, 'terms'> = {
  interval: squaredReach(STEP),
  target: (x) => x.sqrt().sin().div(x.sqrt()).minus(1).div(x),
  weight: (x) => x,
};

/** The same for the cosine. */
export const COSINE_CURVE: Omit<Problem, 'terms'> = {
  interval: squaredReach(STEP),
  target: (x) => x.sqrt().cos().minus(1).div(x),
  weight: (x) => x,
};

const RIGHT_ANGLE_SQUARED = PI.div(2).pow(2);

/** The cosine with its zero divided out, so that a polynomial keeps its relative accuracy there. */
const cosineOverGap = (x: Decimal): Decimal => x.sqrt().cos().div(RIGHT_ANGLE_SQUARED.minus(x));

export function trigonometric(): string[] {
  // Rounding makes the zeros and ones exact.
  const sines = range(24).map((step) => STEP.times(step).sin().toDecimalPlaces(60));
  return [
    constant('HALF_TURNS_PER_RADIAN', '1/π.', nearest(ONE.div(PI))),
    pair('HALF_TURN', 'π. The high part has 29 binary places.', PI, cut(PI, 29)),
    pairTable('SINES', 'sin(jπ/16).', sines.slice(0, 16)),
    pairTable('COSINES', 'cos(jπ/16).', sines.slice(8)),
    polynomial('sinSeries', '(sin r - r) / r³ with x = r²', { ...SINE_CURVE, terms: 4 }),
    polynomial('cosSeries', '(cos r - 1) / r² with x = r²', { ...COSINE_CURVE, terms: 4 }),
    roughPolynomial('roughSinSeries', 'sin r / r with x = r²', {
      terms: 7,
      interval: squaredReach(PI),
      target: (x) => x.sqrt().sin().div(x.sqrt()),
      weight: (x) => x.sqrt().div(x.sqrt().sin()),
    }),
    constant('RIGHT_ANGLE_SQUARED', '(π/2)².', nearest(RIGHT_ANGLE_SQUARED)),
    roughPolynomial(
      'roughCosSeries',
      'cos r / ((π/2)² - x) with x = r²',
      {
        terms: 6,
        interval: squaredReach(PI),
        target: cosineOverGap,
        weight: (x) => ONE.div(cosineOverGap(x)),
      },
      Infinity,
    ),
  ];
}

export function degrees(): string[] {
  return [
    pair('RADIANS_PER_DEGREE', 'π/180.', PI.div(180)),
    pair('DEGREES_PER_RADIAN', '180/π.', Wide.div(180, PI)),
  ];
}

export function arcs(): string[] {
  const asinRatio = (x: Decimal): Decimal => x.sqrt().asin().div(x.sqrt());
  const atanRatio = (x: Decimal): Decimal => x.sqrt().atan().div(x.sqrt());
  const atanInterval = squaredReach(ONE.div(8));
  return [
    pair('RIGHT_ANGLE', 'π/2.', PI.div(2)),
    pairTable(
      'ARCTANGENTS',
      'atan(j/8). Entries past j = 8 only fill the table.',
      range(16).map((step) => Wide.atan(step > 8 ? 0 : step / 8)),
    ),
    polynomial('atanSeries', '(atan t - t) / t³ with x = t²', {
      terms: 5,
      interval: atanInterval,
      target: (x) => atanRatio(x).minus(1).div(x),
      weight: (x) => x,
    }),
    roughPolynomial('roughAtanSeries', 'atan t / t with x = t²', {
      terms: 4,
      interval: atanInterval,
      target: atanRatio,
      weight: () => ONE,
    }),
    roughPolynomial('wholeAtanSeries', 'atan t / t with x = t²', {
      terms: 15,
      interval: [0, 1],
      target: atanRatio,
      weight: (x) => ONE.div(atanRatio(x)),
    }),
    polynomial('asinSeries', '(asin s - s) / s³ with x = s²', {
      terms: 13,
      interval: [0, 0.25],
      target: (x) => asinRatio(x).minus(1).div(x),
      weight: (x) => x,
    }),
    roughPolynomial('roughAsinSeries', 'asin s / s with x = s²', {
      terms: 9,
      interval: [0, 0.25],
      target: asinRatio,
      weight: () => ONE,
    }),
  ];
}
