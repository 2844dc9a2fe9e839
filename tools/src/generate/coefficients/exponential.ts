import { constant, pair, polynomial, roughPolynomial, table } from './declarations.js';
import type { Problem } from './fit.js';
import { cut, exactly, LN2, nearest, ONE, range, Wide } from './numbers.js';

/** A little over half a step of the table, in powers of 2 and of e. */
const REACH = 1.001 / 32;
const NATURAL_REACH = REACH * nearest(LN2);

/** For the estimates that have no table. */
const WHOLE_STEP = [-0.5005, 0.5005] as const;

/** Fitted for the relative error of 2^x - 1. */
export const EXP2_SLOPE: Omit<Problem, 'terms'> = {
  interval: [-REACH, REACH],
  target: (x) => x.times(LN2).exp().minus(1).div(x),
  weight: () => ONE.div(LN2),
};

export function exponential(): string[] {
  const powers = range(16).map((step) => Wide.pow(2, step / 16));
  return [
    constant('LOG2_E', '1 / ln 2.', nearest(ONE.div(LN2))),
    pair('LN2', 'ln 2. The high part has 37 binary places.', LN2, cut(LN2, 37)),
    table('EXP2_STEPS', '2^(j/16).', powers.map(nearest)),
    table(
      'EXP2_STEP_ERRORS',
      'The logarithm of 2^(j/16) / EXP2_STEPS[j].',
      powers.map((power) => nearest(power.div(exactly(nearest(power))).ln())),
    ),
    polynomial('expSeries', '(e^x - 1 - x) / x²', {
      terms: 6,
      interval: [-NATURAL_REACH, NATURAL_REACH],
      target: (x) => x.exp().minus(1).minus(x).div(x.pow(2)),
      weight: (x) => x.pow(2),
    }),
    roughPolynomial('roughExp2Series', '(2^x - 1) / x', {
      terms: 4,
      interval: [-REACH, REACH],
      target: (x) => x.times(LN2).exp().minus(1).div(x),
      weight: (x) => x,
    }),
    roughPolynomial('roughExp2m1Series', '(2^x - 1) / x', { ...EXP2_SLOPE, terms: 5 }),
    roughPolynomial('wholeExp2Series', '2^x', {
      terms: 9,
      interval: WHOLE_STEP,
      target: (x) => x.times(LN2).exp(),
      weight: (x) => x.neg().times(LN2).exp(),
    }),
    roughPolynomial('wholeExp2m1Series', '(2^x - 1) / x', { ...EXP2_SLOPE, interval: WHOLE_STEP, terms: 9 }),
  ];
}
