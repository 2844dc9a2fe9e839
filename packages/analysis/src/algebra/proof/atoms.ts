/** The atoms of one proof, and what is known of them. */
import type { Budget } from '../budget.js';
import { Rational } from '../rational.js';
import { type Atom, type Factors, Polynomial, type Term } from './polynomial.js';

export class Atoms {
  /**
   * The original is taken to be defined, so whatever it needs is a fact. The candidate must need nothing more:
   * `X*Y/Y` is no form of `X`.
   */
  role: 'original' | 'candidate' = 'original';
  /** Set where the candidate needs something that is not a fact. */
  hasOverreached = false;
  readonly #atoms = new Map<string, Atom>();
  readonly #integers = new Set<Atom>();
  readonly #facts = new Set<string>();

  constructor(readonly budget: Budget) {}

  /** The same atom for the same description. */
  named(description: string, isInteger = false): Atom {
    const atom = this.#atoms.get(description) ?? this.#atoms.size;
    this.#atoms.set(description, atom);
    if (isInteger) this.#integers.add(atom);
    return atom;
  }

  constant(coefficient: Rational): Polynomial {
    return new Polynomial(this.budget, [{ coefficient, factors: [] }]);
  }

  product(factors: Factors, coefficient = Rational.one): Polynomial {
    return new Polynomial(this.budget, [{ coefficient, factors }]);
  }

  polynomial(atom: Atom): Polynomial {
    return this.product([[atom, 1]]);
  }

  /** One atom for a whole polynomial. */
  whole(value: Polynomial): Atom {
    const { coefficient, factors = [] } = value.monomial ?? {};
    const isAtom = factors.length === 1 && factors[0][1] === 1 && coefficient?.equals(Rational.one);
    return isAtom ? factors[0][0] : this.named(`whole ${value.key}`);
  }

  isInteger({ coefficient, factors }: Term): boolean {
    const isWhole = ([atom, exponent]: Factors[0]): boolean =>
      this.#integers.has(atom) && exponent > 0 && Number.isInteger(exponent);
    return coefficient.isInteger && factors.every(isWhole);
  }

  knows(fact: string): boolean {
    return this.#facts.has(fact);
  }

  /** Notes what must hold for an operation to be defined. */
  need(fact: string): void {
    if (this.role === 'original') this.#facts.add(fact);
    else if (!this.#facts.has(fact)) this.hasOverreached = true;
  }
}
