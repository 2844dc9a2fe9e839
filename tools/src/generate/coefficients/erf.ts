import type { Decimal } from 'decimal.js';
import { constant, pair, roughPolynomial } from './declarations.js';
import { ONE, ROOT_PI, Wide } from './numbers.js';
import { evenPieces, piecewise } from './pieces.js';

/** e^(x²) erf x, by a series whose terms are all positive. */
function scaledErf(x: Decimal): Decimal {
  const ratio = x.pow(2).times(2);
  let term = x.times(2).div(ROOT_PI);
  let sum = term;
  for (let n = 3; term.abs().gt(sum.abs().times('1e-68')); n += 2) {
    term = term.times(ratio).div(n);
    sum = sum.plus(term);
  }
  return sum;
}

const erfOf = (x: Decimal): Decimal => scaledErf(x).div(x.pow(2).exp());

/** e^(x²) erfc x, to 40 digits. From 7 on, by Laplace's continued fraction. */
function erfcxOf(x: Decimal): Decimal {
  if (x.lt(7)) return x.pow(2).exp().minus(scaledErf(x));
  let denominator = x;
  for (let n = 70; n > 0; n--) denominator = x.plus(Wide.div(n / 2, denominator));
  return ONE.div(denominator.times(ROOT_PI));
}

/** Sixteen pieces reach past the point where erf rounds to 1. Multiples of the width are exact. */
const WIDTH = 25 / 64;

/** x is mapped to t = 15 · SHIFT / (x + SHIFT), which spreads the curvature of erfcx evenly over the pieces. */
const SHIFT = 3;

/** The same for the estimate, where t = (x - SHIFT) / (x + SHIFT) lies from -1 to 1. */
function roughRatio(t: Decimal): Decimal {
  const sum = Wide.div(2 * SHIFT, ONE.minus(t));
  return erfcxOf(sum.minus(SHIFT)).times(sum);
}

function erfRatio(x: Decimal): Decimal {
  const root = x.plus(8).sqrt();
  return erfOf(root).div(root);
}

export function erf(): string[] {
  return [
    pair('ERF_SLOPE', '2/√π.', Wide.div(2, ROOT_PI)),
    constant('ERF_WIDTH', 'The width of a piece of erf.', WIDTH),
    constant('ERFCX_SHIFT', 'What is added to x before a division maps it to t.', SHIFT),
    piecewise('erfPiece', 'erf x, with centres at the multiples of ERF_WIDTH', {
      pieces: evenPieces(16, WIDTH),
      terms: 14,
      pairs: 2,
      target: erfOf,
    }),
    piecewise('erfcxPiece', `erfcx x in t = ${15 * SHIFT} / (x + ${SHIFT}), with centres at whole t`, {
      pieces: evenPieces(16, 1),
      terms: 11,
      pairs: 2,
      target: (t) => (t.isZero() ? t : erfcxOf(Wide.div(15 * SHIFT, t).minus(SHIFT))),
    }),
    roughPolynomial('roughErfSeries', 'erf s / s with x = s² - 8', {
      terms: 23,
      interval: [-8, 8],
      target: erfRatio,
      weight: (x) => ONE.div(erfRatio(x)),
    }),
    roughPolynomial('roughErfcxSeries', `(s + ${SHIFT}) erfcx s with x = (s - ${SHIFT}) / (s + ${SHIFT})`, {
      terms: 18,
      interval: [-1, 1],
      target: roughRatio,
      weight: (t) => ONE.div(roughRatio(t)),
    }),
  ];
}
