import type { Decimal } from 'decimal.js';
import { constant, pair, polynomial, roughPolynomial, table } from './declarations.js';
import { nearest, ONE, PI, range, Wide } from './numbers.js';
import { type Piece, piecewise } from './pieces.js';

const LOG_ROOT_TURN = PI.times(2).ln().div(2);

/** B(2k) / (2k (2k - 1)) for k from 1, where B are Bernoulli's numbers. */
function stirlingCoefficients(count: number): Decimal[] {
  // B(n) / n!, from the series of x / (e^x - 1).
  const scaled = [ONE];
  const factorials = [ONE];
  for (let n = 1; n <= 2 * count + 1; n++) factorials.push(factorials[n - 1].times(n));
  for (let n = 1; n <= 2 * count; n++) {
    scaled.push(Wide.sum(...scaled.map((each, k) => each.div(factorials[n + 1 - k]))).neg());
  }
  return range(count).map((k) => scaled[2 * k + 2].times(factorials[2 * k]));
}

const STIRLING = stirlingCoefficients(24).toReversed();

/** From here on those terms give 60 digits. */
const FAR = 50;

const stirlingHead = (x: Decimal): Decimal => x.minus(0.5).times(x.ln()).minus(x).plus(LOG_ROOT_TURN);

/** Γ(x) = e^logarithm / product. */
function shiftedFar(start: Decimal): { logarithm: Decimal; product: Decimal } {
  let [x, product] = [start, ONE];
  for (; x.lt(FAR); x = x.plus(1)) product = product.times(x);
  const square = x.pow(2);
  const tail = STIRLING.reduce((sum, coefficient) => sum.div(square).plus(coefficient));
  return { logarithm: stirlingHead(x).plus(tail.div(x)), product };
}

function logGamma(x: Decimal): Decimal {
  if (x.eq(1) || x.eq(2)) return new Wide(0);
  const { logarithm, product } = shiftedFar(x);
  return logarithm.minus(product.ln());
}

/** sign / Γ(x) - 1, which has no poles. */
function excessOfInverse(x: Decimal, sign: number): Decimal {
  const { logarithm, product } = shiftedFar(x);
  return product.times(sign).div(logarithm.exp()).minus(1);
}

/** What Stirling's formula leaves out, times x, as a function of 1/x². */
function stirlingTail(inverseSquare: Decimal): Decimal {
  const x = ONE.div(inverseSquare.sqrt());
  return logGamma(x).minus(stirlingHead(x)).times(x);
}

/** Eight to a binade, from 1 to 15. A piece at a power of 2 reaches only half as far downwards. */
function binadePieces(): Piece[] {
  return range(32).map((index) => {
    const width = 2 ** Math.floor(index / 8) / 8;
    const reach = 0.5005 * width;
    return { centre: (8 + (index % 8)) * width, interval: [index % 8 === 0 ? -reach / 2 : -reach, reach] };
  });
}

/** The sign of Γ at the zero with this index. */
const signAt = (index: number): number => (index % 4 < 2 ? -1 : 1);

/** The zeros of ln |Γ| below -2, one in each half unit, by the secant method from the nearest pole. */
function negativeZero(index: number): number {
  const pole = new Wide(-Math.ceil(2 + index / 2));
  const excess = (x: Decimal): Decimal => excessOfInverse(x, signAt(index));
  let [before, x] = [pole, pole.plus(index % 2 === 0 ? -0.3 : 0.2)];
  let excessBefore = excess(before);
  while (x.minus(before).abs().gt('1e-30')) {
    const value = excess(x);
    const step = value.times(x.minus(before)).div(value.minus(excessBefore));
    [before, excessBefore, x] = [x, value, x.minus(step)];
  }
  return nearest(x);
}

/** Each reaches as far as |ln |Γ|| can be below 1/8, or further. Only the first two touch. */
function nearZeros(): string[] {
  const zeros = range(32).map(negativeZero);
  const reaches: Piece['interval'][] = [
    [-0.045, 0.075],
    [-0.055, 0.25],
  ];
  return [
    table('GAMMA_ZEROS', 'The zero of ln |Γ| in each half unit from -2 down.', zeros),
    piecewise('gammaZeroPiece', '1/|Γ(x)| - 1, with centres at GAMMA_ZEROS', {
      pieces: zeros.map((centre, index) => ({ centre, interval: reaches[index] ?? [-0.025, 0.025] })),
      terms: 14,
      pairs: 5,
      target: (x, index) => excessOfInverse(x, signAt(index)),
    }),
  ];
}

const STIRLING_FROM = 15.5;
const ROUGH_SHIFT = 4;

export function gamma(): string[] {
  return [
    pair('LOG_ROOT_TURN', 'ln √(2π).', LOG_ROOT_TURN),
    pair('PI', 'π.', PI),
    constant('STIRLING_FROM', 'Where the pieces end.', STIRLING_FROM),
    piecewise('logGammaPiece', 'ln Γ(x), with centres at the numbers of four bits from 1 to 15', {
      pieces: binadePieces(),
      terms: 13,
      pairs: 2,
      target: logGamma,
      ceiling: 1,
    }),
    polynomial('stirlingSeries', "s times what Stirling's formula for ln Γ(s) leaves out, with x = 1/s²", {
      terms: 5,
      interval: [0, STIRLING_FROM ** -2],
      target: stirlingTail,
      weight: (x) => x.sqrt(),
    }),
    roughPolynomial('roughStirlingSeries', 'The same', {
      terms: 7,
      interval: [0, ROUGH_SHIFT ** -2],
      target: stirlingTail,
      weight: (x) => x.sqrt(),
    }),
    ...nearZeros(),
  ];
}
