/** Random numbers of one format, in the shapes that the regions are made of. */
import { Random } from '../../gfortran/random.js';
import type { Format } from '../format.js';

/** Draws one row of arguments. They are rounded to the format afterwards. */
export type Region = (draw: Draw) => number[];

/** `ordinary` holds what a formula would meet, and none of its results overflows. */
export type Regions = { readonly ordinary: Region } & Readonly<Record<string, Region>>;

export class Draw extends Random {
  constructor(
    readonly format: Format,
    seed: number,
  ) {
    super(seed);
  }

  sign(): number {
    return this.chance(0.5) ? 1 : -1;
  }

  /** Evenly from `-limit` to `limit`. */
  within(limit: number): number {
    return this.format.round(this.between(-limit, limit));
  }

  /** Above zero, from 2^low to 2^high, with every binade as likely as the next. */
  magnitude(low = this.format.leastExponent, high = this.format.overflowExponent): number {
    return this.format.round(this.between(1, 2) * 2 ** this.integer(low, high - 1));
  }

  signed(low?: number, high?: number): number {
    return this.sign() * this.magnitude(low, high);
  }

  /** Below 1, down to where its square is lost beside 1, and a little further. */
  small(): number {
    return this.signed(-this.format.digits - 8, 0);
  }

  /** The value itself, one of its neighbours, or a number that shares its first few digits. */
  near(value: number): number {
    const { digits, round } = this.format;
    const offset = this.chance(0.3) ? this.integer(-4, 4) * 2 ** -digits : this.signed(-digits, -4);
    return round(value + value * offset);
  }

  /** A few ULPs at most from a multiple of pi/2. */
  quarterTurns(): number {
    const turns = Math.round(this.signed(0, this.format.digits));
    return this.format.round(turns * (Math.PI / 2) * (1 + this.integer(-2, 2) * 2 ** -this.format.digits));
  }

  /** A number whose exponential is about to overflow, or is subnormal. */
  extremeLogarithm(): number {
    const { digits, leastExponent, overflowExponent } = this.format;
    const exponent = this.chance(0.5)
      ? overflowExponent + this.within(2)
      : leastExponent + this.between(-2, digits + 1);
    return this.chance(0.7) ? exponent * Math.LN2 : this.near(Math.round(exponent) * Math.LN2);
  }

  special(): number {
    const { digits, leastExponent, overflowExponent } = this.format;
    const largest = (2 - 2 ** (1 - digits)) * 2 ** (overflowExponent - 1);
    const limits = [2 ** leastExponent, 2 ** (leastExponent + digits - 1), largest];
    return this.sign() * this.pick([0, 0, 0.5, 1, 1, 2, 3, ...limits, Infinity, NaN]);
  }

  /** Two arguments, special or ordinary. */
  specialPair(): number[] {
    return this.several(2, 2, () => (this.chance(0.8) ? this.special() : this.within(10)));
  }

  shuffled(a: number, b: number): number[] {
    return this.chance(0.5) ? [a, b] : [b, a];
  }
}
