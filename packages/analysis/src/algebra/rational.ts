import { Undecided } from './budget.js';

const SMALL = 1n << 64n;
const MEDIUM = 1n << 256n;
/** Room for the product of any two DOUBLE PRECISION numbers. */
const LARGEST = 1n << 2400n;
const MOST_DIGITS = 700;

const magnitude = (n: bigint): bigint => (n < 0n ? -n : n);

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  let [larger, smaller] = [magnitude(a), magnitude(b)];
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger;
}

function tooLarge(): Undecided {
  return new Undecided('a number grows too large');
}

/** An exact fraction in lowest terms, of bounded size. */
export class Rational {
  static readonly zero = new Rational(0n);
  static readonly one = new Rational(1n);

  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    if (denominator === 0n) throw new Undecided('it divides by zero');
    const common = denominator === 1n ? 1n : greatestCommonDivisor(numerator, denominator);
    const divisor = denominator < 0n ? -common : common;
    this.numerator = numerator / divisor;
    this.denominator = denominator / divisor;
    if (magnitude(this.numerator) > LARGEST || this.denominator > LARGEST) throw tooLarge();
  }

  /** The exact value of a binary64 number. */
  static of(value: number): Rational {
    if (!Number.isFinite(value)) throw tooLarge();
    let [scaled, places] = [value, 0n];
    for (; !Number.isInteger(scaled); places++) scaled *= 2;
    return new Rational(BigInt(scaled), 1n << places);
  }

  /** The exact value of decimal digits with an optional sign, point and exponent. */
  static parse(text: string): Rational {
    const [significand, exponent = '0'] = text.split(/[de]/i);
    const [whole, fraction = ''] = significand.split('.');
    const scale = Number(exponent) - fraction.length;
    if (significand.length > MOST_DIGITS || !(Math.abs(scale) <= MOST_DIGITS)) throw tooLarge();
    const [digits, power] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(scale))];
    return scale < 0 ? new Rational(digits, power) : new Rational(digits * power);
  }

  get sign(): number {
    return Number(this.numerator > 0n) - Number(this.numerator < 0n);
  }

  get isInteger(): boolean {
    return this.denominator === 1n;
  }

  /** Whether its binary expansion ends. */
  get isDyadic(): boolean {
    return (this.denominator & (this.denominator - 1n)) === 0n;
  }

  /** What arithmetic on it costs, in a budget's units. */
  get weight(): number {
    const size = magnitude(this.numerator) | this.denominator;
    if (size < SMALL) return 1;
    return size < MEDIUM ? 20 : 500;
  }

  plus({ numerator, denominator }: Rational): Rational {
    return new Rational(
      this.numerator * denominator + numerator * this.denominator,
      this.denominator * denominator,
    );
  }

  minus(other: Rational): Rational {
    return this.plus(other.negated());
  }

  times({ numerator, denominator }: Rational): Rational {
    return new Rational(this.numerator * numerator, this.denominator * denominator);
  }

  over({ numerator, denominator }: Rational): Rational {
    return new Rational(this.numerator * denominator, this.denominator * numerator);
  }

  negated(): Rational {
    return new Rational(-this.numerator, this.denominator);
  }

  truncated(): Rational {
    return new Rational(this.numerator / this.denominator);
  }

  floor(): Rational {
    return this.sign < 0 && !this.isInteger ? this.truncated().minus(Rational.one) : this.truncated();
  }

  equals({ numerator, denominator }: Rational): boolean {
    return this.numerator === numerator && this.denominator === denominator;
  }

  /** Within a few units in the last place, or not finite. */
  toNumber(): number {
    const denominator = Number(this.denominator);
    return Number.isFinite(denominator) ? Number(this.numerator) / denominator : Number.NaN;
  }

  toString(): string {
    return this.isInteger ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}

/** `base` to a whole power that is not negative. */
export function raise<T>(base: T, exponent: number, one: T, times: (a: T, b: T) => T): T {
  let [result, square] = [one, base];
  for (let rest = exponent; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = times(result, square);
    if (rest > 1) square = times(square, square);
  }
  return result;
}
