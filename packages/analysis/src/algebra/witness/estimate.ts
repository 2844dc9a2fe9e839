/** Complex numbers that are exact, or known to within a bound, so that a difference between two is never in doubt. */
import type { Value } from '@formula77/operations';
import { Undecided } from '../budget.js';
import { Rational } from '../rational.js';

/** Far more than the relative error of one binary64 operation or function. */
export const ROUNDING = 2 ** -46;

export class Estimate {
  constructor(
    readonly re: Rational,
    readonly im: Rational = Rational.zero,
    /** The true value lies no further away than this. */
    readonly error = 0,
  ) {
    if (!Number.isFinite(error)) throw new Undecided('a number grows too large');
  }

  static of(value: Exclude<Value, boolean | string>, error = 0): Estimate {
    const { re, im } = typeof value === 'number' ? { re: value, im: 0 } : value;
    return new Estimate(Rational.of(re), Rational.of(im), error);
  }

  get magnitude(): number {
    return Math.hypot(this.re.toNumber(), this.im.toNumber());
  }

  get weight(): number {
    return this.re.weight + this.im.weight;
  }

  /** True or false for certain, or undefined where the error hides the answer. */
  get isZero(): boolean | undefined {
    if (this.error === 0) return this.re.sign === 0 && this.im.sign === 0;
    return this.magnitude > 2 * this.error ? false : undefined;
  }

  /** -1, 0 or 1 for a real number, and 0 or not for a complex one. */
  get sign(): number {
    if (this.isZero === undefined) throw new Undecided('a sign is in doubt');
    return this.re.sign || this.im.sign;
  }

  plus({ re, im, error }: Estimate): Estimate {
    return new Estimate(this.re.plus(re), im.sign === 0 ? this.im : this.im.plus(im), this.error + error);
  }

  minus(other: Estimate): Estimate {
    return this.plus(other.negated());
  }

  negated(): Estimate {
    return new Estimate(this.re.negated(), this.im.negated(), this.error);
  }

  times(other: Estimate): Estimate {
    const { re, im } = other;
    const isExact = this.error === 0 && other.error === 0;
    const spread = isExact ? 0 : this.magnitude * other.error + (other.magnitude + other.error) * this.error;
    const error = isExact ? 0 : spread + Number.MIN_VALUE;
    if (im.sign === 0 && this.im.sign === 0) return new Estimate(this.re.times(re), im, error);
    return new Estimate(
      this.re.times(re).minus(this.im.times(im)),
      this.re.times(im).plus(this.im.times(re)),
      error,
    );
  }

  /** Of a number that is certainly not zero. */
  reciprocal(): Estimate {
    const { re, im } = this;
    const error =
      this.error === 0 ? 0 : (2 * this.error) / this.magnitude / this.magnitude + Number.MIN_VALUE;
    if (im.sign === 0) return new Estimate(Rational.one.over(re), im, error);
    const norm = re.times(re).plus(im.times(im));
    return new Estimate(re.over(norm), im.negated().over(norm), error);
  }

  toString(): string {
    const part = (value: Rational): string => {
      const number = value.toNumber();
      if (this.error > 0) return String(Number(number.toPrecision(7)));
      return Number.isFinite(number) && Rational.parse(String(number)).equals(value)
        ? String(number)
        : `${value}`;
    };
    return this.im.sign === 0 ? part(this.re) : `(${part(this.re)},${part(this.im)})`;
  }
}

export type Quantity = Estimate | boolean | string;

/** Whether two values are different beyond doubt. */
export function differ(a: Quantity, b: Quantity): boolean {
  if (!(a instanceof Estimate && b instanceof Estimate)) return a !== b;
  if (a.error === 0 && b.error === 0) return !(a.re.equals(b.re) && a.im.equals(b.im));
  return a.minus(b).isZero === false;
}
