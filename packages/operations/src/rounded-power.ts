/** A REAL or complex number to an INTEGER power, with each part rounded once. It is for constants. */
import { ldexp } from '@formula77/elementary/internal';
import { power as multipliedPower } from './complex-power.js';
import { exact, type FloatModel, floatModel } from './float.js';
import { layouts } from './layout.js';
import type { Complex, Type } from './vocabulary.js';

/** units · 2^scale. */
interface Long {
  readonly units: bigint;
  readonly scale: number;
}

type LongComplex = readonly [re: Long, im: Long];

/** Bits kept. An exponent costs up to 31 of them, and a part that nearly cancels about 140 more. */
const PRECISION = 384;

const ZERO: Long = { units: 0n, scale: 0 };
const ONE: Long = { units: 1n, scale: 0 };

const magnitude = (units: bigint): bigint => (units < 0n ? -units : units);
const negated = ({ units, scale }: Long): Long => ({ units: -units, scale });

/** The exponent of the least power of 2 above the number. */
const topOf = ({ units, scale }: Long): number => magnitude(units).toString(2).length + scale;

/** In units of 2^scale. The last bit is set if any was dropped, so that a near tie never becomes a tie. */
function unitsAt(x: Long, scale: number): bigint {
  if (scale <= x.scale) return x.units << BigInt(x.scale - scale);
  const dropped = BigInt(Math.min(scale, topOf(x)) - x.scale);
  const kept = x.units >> dropped;
  return kept << dropped === x.units ? kept : kept | 1n;
}

function times(a: Long, b: Long): Long {
  return { units: a.units * b.units, scale: a.scale + b.scale };
}

function plus(a: Long, b: Long): Long {
  const terms = [a, b].filter(({ units }) => units !== 0n);
  if (terms.length === 0) return ZERO;
  const scale = Math.max(...terms.map(topOf)) - PRECISION;
  return { units: terms.reduce((sum, term) => sum + unitsAt(term, scale), 0n), scale };
}

function over(a: Long, b: Long): Long {
  const dividend = a.units << BigInt(2 * PRECISION);
  const quotient = dividend / b.units;
  const isExact = quotient * b.units === dividend;
  return { units: isExact ? quotient : quotient | 1n, scale: a.scale - b.scale - 2 * PRECISION };
}

function product([a, b]: LongComplex, [c, d]: LongComplex): LongComplex {
  return [plus(times(a, c), negated(times(b, d))), plus(times(a, d), times(b, c))];
}

function reciprocal([re, im]: LongComplex): LongComplex {
  const norm = plus(times(re, re), times(im, im));
  return [over(re, norm), over(negated(im), norm)];
}

function longOf(x: number): Long {
  const [bits] = new BigUint64Array(Float64Array.of(Math.abs(x)).buffer);
  const biased = Number(bits >> 52n);
  const units = biased === 0 ? bits << 1n : BigInt.asUintN(52, bits) + (1n << 52n);
  return { units: x < 0 ? -units : units, scale: biased - 1075 };
}

/** Ties go to the even neighbour. */
function nearest(x: Long, { digits, leastExponent, greatestExponent }: FloatModel): number {
  const scale = Math.max(topOf(x), leastExponent) - digits;
  const quarters = magnitude(unitsAt(x, scale - 2));
  const units = (quarters + 1n + ((quarters >> 2n) & 1n)) >> 2n;
  const size = topOf({ units, scale }) > greatestExponent ? Infinity : ldexp(Number(units), scale);
  return x.units < 0n ? -size : size;
}

/** The signed zero for a part that is exactly zero. Its sign depends on the base only if that lies on an axis. */
function zerosOf({ re, im }: Complex, exponent: number): Complex {
  if (im === 0) return { re: 0, im: im * exponent };
  if (re !== 0 || exponent < 0) return { re: 0, im: 0 };
  return multipliedPower({ re, im: Math.sign(im) }, exponent, exact);
}

function complexPower(base: Complex, exponent: number, model: FloatModel): Complex {
  let result: LongComplex = [ONE, ZERO];
  let square: LongComplex = [longOf(base.re), longOf(base.im)];
  for (let bits = Math.abs(exponent); bits !== 0; bits >>>= 1) {
    if (bits & 1) result = product(result, square);
    if (bits > 1) square = product(square, square);
  }
  const [re, im] = exponent < 0 ? reciprocal(result) : result;
  const zeros = zerosOf(base, exponent);
  return {
    re: re.units === 0n ? zeros.re : nearest(re, model),
    im: im.units === 0n ? zeros.im : nearest(im, model),
  };
}

/** Absent where the base is zero or not finite, or the exponent is 0 or 1: nothing is rounded then. */
export function roundedPower(
  type: Type,
  base: number | Complex,
  exponent: number,
): number | Complex | undefined {
  const { re, im } = typeof base === 'number' ? { re: base, im: 0 } : base;
  const isOrdinary = Number.isFinite(re) && Number.isFinite(im) && (re !== 0 || im !== 0);
  if (!isOrdinary || exponent === 0 || exponent === 1) return undefined;
  const power = complexPower({ re, im }, exponent, floatModel(layouts[type].kind));
  return typeof base === 'number' ? power.re : power;
}
