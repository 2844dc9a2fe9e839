/** A function as a table of polynomials, each about the centre of its own piece of the range. */
import type { Decimal } from 'decimal.js';
import { table } from './declarations.js';
import { FEW_NODES, type Fit, fit } from './fit.js';
import { exactly, nearest, range, rest, Wide } from './numbers.js';

export interface Piece {
  readonly centre: number;
  /** How far it reaches on either side. */
  readonly interval: readonly [below: number, above: number];
}

export interface PiecewiseProblem {
  readonly pieces: readonly Piece[];
  readonly terms: number;
  /** So many of the first terms, at least two, are summed in pairs. */
  readonly pairs: number;
  readonly target: (x: Decimal, piece: number) => Decimal;
  /** Where the value is larger than this, its error is measured against this. */
  readonly ceiling?: number;
}

/** The constant term is the value at the centre, so a zero there keeps its relative accuracy. */
function fitPiece(index: number, { pieces, terms, pairs, target, ceiling }: PiecewiseProblem): Fit {
  const { centre, interval } = pieces[index];
  const values = new Map<Decimal, Decimal>();
  const valueAt = (u: Decimal): Decimal => {
    if (!values.has(u)) values.set(u, target(u.plus(exactly(centre)), index));
    return values.get(u) as Decimal;
  };
  const middle = target(exactly(centre), index).toDecimalPlaces(60);
  const slopes = {
    terms: terms - 1,
    pairs: pairs - 1,
    interval,
    target: (u: Decimal) => valueAt(u).minus(middle).div(u),
    weight: (u: Decimal) => u.div(Wide.min(valueAt(u).abs(), ceiling ?? Infinity)),
  };
  const { coefficients, lows, error } = fit(slopes, FEW_NODES);
  const high = nearest(middle);
  return { coefficients: [high, ...coefficients], lows: [rest(middle, high), ...lows], error };
}

function tablesOf(prefix: string, fits: readonly Fit[]): string[] {
  const [{ coefficients, lows }] = fits;
  const column = (pick: (each: Fit) => number): number[] => fits.map(pick);
  return [
    ...coefficients.map((_, power) =>
      table(
        `${prefix}_${power}`,
        `Each piece's coefficient of u^${power}.`,
        column((each) => each.coefficients[power]),
      ),
    ),
    ...lows.map((_, power) =>
      table(
        `${prefix}_${power}_LO`,
        `What ${prefix}_${power} leaves.`,
        column((each) => each.lows[power]),
      ),
    ),
  ];
}

function bodyOf(prefix: string, { pieces, terms, pairs }: PiecewiseProblem): string[] {
  const entry = (power: number, suffix = ''): string => `${prefix}_${power}${suffix}[index]`;
  const descending = range(terms).toReversed();
  const [leading, ...plain] = descending.filter((power) => power >= pairs);
  const [innermost, ...paired] = descending.filter((power) => power < pairs);
  return [
    `const index = tableIndex(key, ${pieces.length});`,
    `let tail = ${entry(leading)};`,
    ...plain.map((power) => `tail = tail * u + ${entry(power)};`),
    `let sum: Pair = { hi: ${entry(innermost)}, lo: tail * u + ${entry(innermost, '_LO')} };`,
    ...paired.map(
      (power) => `sum = hornerStep(sum, u, { hi: ${entry(power)}, lo: ${entry(power, '_LO')} });`,
    ),
    'return sum;',
  ];
}

/** Declares `name(key, u)`: the value at u from the centre of the piece that the key's last bits number. */
export function piecewise(name: string, about: string, problem: PiecewiseProblem): string {
  const prefix = name.replace(/[A-Z]/g, '_$&').toUpperCase();
  const fits = problem.pieces.map((_, index) => fitPiece(index, problem));
  const error = Wide.log2(Wide.max(...fits.map((each) => each.error)));
  const evaluation = [
    `/** ${about}. Adds an error of 2^${error.toFixed(1)}. Not normalised. */`,
    `export function ${name}(key: number, u: number): Pair {`,
    ...bodyOf(prefix, problem).map((line) => `  ${line}`),
    '}',
  ];
  return [...tablesOf(prefix, fits), evaluation.join('\n')].join('\n\n');
}

/** Pieces of one width, the first of which has its centre at 0 and reaches only upwards. */
export function evenPieces(count: number, width: number): Piece[] {
  const reach = 0.5005 * width;
  return range(count).map((index) => ({
    centre: index * width,
    interval: [index === 0 ? 0 : -reach, reach],
  }));
}
