/** Sums of products of atoms, with exact coefficients. Exponents may be negative, or fractions such as 1/2 and 1/4. */
import { type Budget, Undecided } from '../budget.js';
import { Rational, raise } from '../rational.js';

/** A number that stands for a value which the algebra does not look into. */
export type Atom = number;

/** In the order of their atoms, with no zero exponent. */
export type Factors = readonly (readonly [atom: Atom, exponent: number])[];

export interface Term {
  readonly coefficient: Rational;
  readonly factors: Factors;
}

/** Exponents are multiples of 1/`FINEST_ROOT` up to this size, so binary64 adds them exactly. */
const LARGEST_EXPONENT = 2 ** 31;
export const FINEST_ROOT = 1024;

function checked(exponent: number): number {
  if (Math.abs(exponent) <= LARGEST_EXPONENT && Number.isInteger(exponent * FINEST_ROOT)) return exponent;
  throw new Undecided('an exponent grows too large');
}

export function factorsKey(factors: Factors): string {
  return factors.join('*');
}

function product(a: Factors, b: Factors): Factors {
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const exponents = new Map(a);
  for (const [atom, exponent] of b) exponents.set(atom, checked((exponents.get(atom) ?? 0) + exponent));
  return [...exponents].filter(([, exponent]) => exponent !== 0).sort(([x], [y]) => x - y);
}

export class Polynomial {
  readonly #terms = new Map<string, Term>();
  readonly #budget: Budget;

  constructor(budget: Budget, terms: Iterable<Term> = []) {
    this.#budget = budget;
    for (const term of terms) this.#include(term);
  }

  get size(): number {
    return this.#terms.size;
  }

  get terms(): Term[] {
    this.#budget.spend(this.size);
    return [...this.#terms.values()];
  }

  /** Its term, if it has just one. */
  get monomial(): Term | undefined {
    return this.size === 1 ? this.terms[0] : undefined;
  }

  get constantTerm(): Rational {
    return this.#terms.get('')?.coefficient ?? Rational.zero;
  }

  /** Its value, if it holds no atom. */
  get constant(): Rational | undefined {
    return this.size === Number(this.#terms.has('')) ? this.constantTerm : undefined;
  }

  /** The coefficient of one term, chosen alike in all multiples of the polynomial. Zero has none. */
  get leading(): Rational {
    this.#budget.spend(this.size);
    const last = [...this.#terms.keys()].reduce((a, b) => (a > b ? a : b), '');
    return this.#terms.get(last)?.coefficient ?? Rational.one;
  }

  /** The same text for equal polynomials, and for no others. */
  get key(): string {
    const terms = [...this.#terms].map(([key, { coefficient }]) => `${key}:${coefficient}`);
    const key = terms.sort().join('+');
    this.#budget.spend(this.size + key.length / 32);
    return key;
  }

  /** Takes over the larger operand, so that a long sum costs linear time. Use neither of them again. */
  absorb(other: Polynomial): Polynomial {
    if (other.size > this.size) return other.absorb(this);
    for (const [key, term] of other.#terms) this.#include(term, key);
    return this;
  }

  scaled(by: Rational): Polynomial {
    return this.#timesTerms([{ coefficient: by, factors: [] }]);
  }

  negated(): Polynomial {
    return this.scaled(Rational.one.negated());
  }

  times(other: Polynomial): Polynomial {
    return this.#timesTerms(other.terms);
  }

  /** Only a monomial takes a negative exponent, and only one with the coefficient 1 takes a fraction. */
  power(exponent: number): Polynomial {
    const { monomial } = this;
    if (monomial === undefined || exponent === 0) {
      const one = new Polynomial(this.#budget, [{ coefficient: Rational.one, factors: [] }]);
      return raise(this, exponent, one, (a, b) => a.times(b));
    }
    const size = raise(monomial.coefficient, Math.abs(Math.trunc(checked(exponent))), Rational.one, (a, b) =>
      a.times(b),
    );
    const coefficient = exponent < 0 ? Rational.one.over(size) : size;
    const factors = monomial.factors.map(([atom, power]) => [atom, checked(power * exponent)] as const);
    return new Polynomial(this.#budget, [{ coefficient, factors }]);
  }

  #timesTerms(terms: readonly Term[]): Polynomial {
    const result = new Polynomial(this.#budget);
    for (const a of this.#terms.values()) {
      for (const b of terms) {
        this.#budget.spend(a.coefficient.weight + b.coefficient.weight);
        result.#include({
          coefficient: a.coefficient.times(b.coefficient),
          factors: product(a.factors, b.factors),
        });
      }
    }
    return result;
  }

  #include(term: Term, key = factorsKey(term.factors)): void {
    const coefficient = this.#terms.get(key)?.coefficient.plus(term.coefficient) ?? term.coefficient;
    this.#budget.spend(coefficient.weight + term.factors.length);
    if (coefficient.sign === 0) this.#terms.delete(key);
    else this.#terms.set(key, { coefficient, factors: term.factors });
  }
}
