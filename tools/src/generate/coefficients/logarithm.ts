import type { Decimal } from 'decimal.js';
import { constant, pair, pairTable, polynomial, roughPolynomial, table } from './declarations.js';
import type { Problem } from './fit.js';
import { cut, exactly, LN2, LN10, nearest, ONE, range, rest, Wide } from './numbers.js';

/** A significand m belongs to the entry round(15 m) mod 16. The centres run from 1 to 2, both included. */
const CENTRES = range(16).map((index) => Math.fround((index === 15 ? 15 : index + 16) / 15));

const REACH = 1.001 / 30;

function log2Problem(terms: number): Problem {
  return {
    terms,
    interval: [-REACH, REACH],
    target: (x) => x.plus(1).ln().div(LN2).div(x),
    weight: () => LN2,
  };
}

function atanh(x: Decimal): Decimal {
  return x.plus(1).div(ONE.minus(x)).ln().div(2);
}

/** For the estimates that have no table: s = (m - 1) / (m + 1), with m within √2 of 1. */
function wholeLog2Problem(terms: number): Problem {
  return {
    terms,
    interval: [0, 0.0295],
    target: (x) => atanh(x.sqrt()).times(2).div(LN2).div(x.sqrt()),
    weight: () => LN2.div(2),
  };
}

export function logarithm(): string[] {
  const inverses = CENTRES.map((centre) => Math.fround(1 / centre));
  return [
    constant('LN2', 'ln 2.', nearest(LN2)),
    constant('LN2_ERROR', 'What LN2 leaves.', rest(LN2, nearest(LN2))),
    constant('ROOT_TWO', '√2.', nearest(Wide.sqrt(2))),
    constant('LOG10_2', 'log10 2.', nearest(LN2.div(LN10))),
    pair('LOG10_E', '1 / ln 10.', ONE.div(LN10)),
    table('LOG_CENTRES', 'n/15 in 24 bits, for n from 15 to 30, at n mod 16.', CENTRES),
    pairTable(
      'LOG_OF_CENTRES',
      'Their logarithms, cut as LN2_HI is.',
      CENTRES.map((centre) => exactly(centre).ln()),
      (value) => cut(value, 37),
    ),
    table('LOG_INVERSES', 'The reciprocals of the centres, in 24 bits.', inverses),
    table(
      'LOG2_OF_INVERSES',
      'Their logarithms to base 2, negated.',
      inverses.map((inverse) => nearest(Wide.log2(ONE.div(exactly(inverse))))),
    ),
    polynomial('logSeries', '(2 atanh(s/2) - s) / s³ with x = s²', {
      terms: 4,
      interval: [0, (2 * REACH * 2 * REACH) / ((2 + REACH) * (2 + REACH))],
      target: (x) => atanh(x.sqrt().div(2)).times(2).div(x.sqrt()).minus(1).div(x),
      weight: (x) => x,
    }),
    pairTable(
      'LOG_OF_BYTES',
      'ln(1 + j/128), cut as LN2_HI is.',
      range(128).map((step) => Wide.ln(1 + step / 128)),
      (value) => cut(value, 37),
    ),
    roughPolynomial('fusedLogSeries', '(ln(1 + x) - x) / x²', {
      terms: 6,
      interval: [-1.001 / 256, 1.001 / 256],
      target: (x) => x.plus(1).ln().minus(x).div(x.pow(2)),
      weight: () => ONE,
    }),
    roughPolynomial('roughLog2Series', 'log2(1 + x) / x', log2Problem(6)),
    roughPolynomial('closeLog2Series', 'log2(1 + x) / x', log2Problem(8)),
    roughPolynomial('wholeLog2Series', '2 atanh(s) / (s ln 2) with x = s²', wholeLog2Problem(5)),
    roughPolynomial('closeWholeLog2Series', '2 atanh(s) / (s ln 2) with x = s²', wholeLog2Problem(7)),
  ];
}
