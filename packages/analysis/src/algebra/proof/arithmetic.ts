/** Division, truncation and powers on polynomials, each with what it needs to be defined. */
import type { Rules } from '@formula77/operations';
import { isComplex, type OperationNode } from '@formula77/types';
import { Undecided } from '../budget.js';
import { Rational } from '../rational.js';
import type { Atoms } from './atoms.js';
import {
  type Atom,
  type Factors,
  FINEST_ROOT,
  factorsKey,
  type Polynomial,
  type Term,
} from './polynomial.js';

export class Arithmetic {
  /** For each atom that stands for a truncation: the value that was truncated. */
  readonly #truncated = new Map<Atom, Polynomial>();
  /** The base of each atom that is a power. */
  readonly #bases = new Map<Atom, Atom>();

  constructor(
    private readonly atoms: Atoms,
    private readonly rules: Rules,
  ) {}

  divide(dividend: Polynomial, divisor: Polynomial): Polynomial {
    return dividend.times(this.#nonzero(divisor).power(-1));
  }

  /** Toward zero, as integer division (6.1.5) and INT do. */
  truncate(value: Polynomial): Polynomial {
    const { atoms } = this;
    if (value.constant !== undefined) return atoms.constant(value.constant.truncated());
    if (value.terms.every((term) => atoms.isInteger(term))) return value;
    const merged = value.monomial && this.#withoutInnerTruncation(value.monomial);
    const inner = merged ?? value;
    const sign = Rational.of(inner.leading.sign);
    const positive = inner.scaled(sign);
    const atom = atoms.named(`truncate ${positive.key}`, true);
    this.#truncated.set(atom, positive);
    return atoms.polynomial(atom).scaled(sign);
  }

  /** A real square root. */
  root(value: Polynomial): Polynomial {
    return this.#fractionalPower(value, 0.5);
  }

  power(node: OperationNode, base: Polynomial, exponent: Polynomial): Polynomial {
    const exponentType = node.operands[1].type;
    if (isComplex(exponentType)) return this.#opaquePower('complex power', base, exponent);
    if (exponentType !== 'integer' && this.rules.wholePowerOfNegativeFaults) this.#nonnegative(base);
    const result = this.#power(base, exponent, exponentType === 'integer');
    // 6.1.5: a negative power of an integer is an integer division.
    return node.type === 'integer' ? this.truncate(result) : result;
  }

  /** Truncating twice is truncating once: `I/J/K` is `I/(J*K)`. */
  #withoutInnerTruncation({ coefficient, factors }: Term): Polynomial | undefined {
    const first = factors.find(([atom, exponent]) => exponent === 1 && this.#truncated.has(atom));
    if (first === undefined) return undefined;
    const rest = this.atoms.product(
      factors.filter((factor) => factor !== first),
      coefficient,
    );
    const isIntegerDivisor = this.atoms.isInteger(rest.power(-1).terms[0]);
    return isIntegerDivisor ? this.#truncated.get(first[0])?.times(rest) : undefined;
  }

  /** Notes that a divisor must not be zero. Gives it as one term, which can take a negative exponent. */
  #nonzero(value: Polynomial): Polynomial {
    const { atoms } = this;
    if (value.size === 0) throw new Undecided('it divides by zero');
    const { leading } = value;
    const { factors } = value.monomial ?? {
      factors: [[atoms.whole(value.scaled(Rational.one.over(leading))), 1]],
    };
    for (const [atom] of factors) {
      atoms.need(`nonzero ${atom}`);
      const base = this.#bases.get(atom);
      if (base !== undefined && this.rules.zeroToZeroFaults) atoms.need(`nonzero ${base}`);
    }
    return atoms.product(factors, leading);
  }

  #isNonnegative(atom: Atom): boolean {
    return this.atoms.knows(`nonnegative ${atom}`);
  }

  #nonnegative(value: Polynomial): void {
    const isPlain = ({ coefficient, factors }: Term): boolean =>
      coefficient.sign > 0 &&
      factors.every(([atom, exponent]) => exponent % 2 === 0 || this.#isNonnegative(atom));
    if (!value.terms.every(isPlain)) this.atoms.need(`nonnegative ${this.atoms.whole(value)}`);
  }

  #power(base: Polynomial, exponent: Polynomial, isWhole: boolean): Polynomial {
    const { constant } = exponent;
    if (constant?.isInteger) {
      const needsNonzero = constant.sign < 0 || (constant.sign === 0 && this.rules.zeroToZeroFaults);
      return (needsNonzero ? this.#nonzero(base) : base).power(constant.toNumber());
    }
    if (constant?.times(Rational.of(FINEST_ROOT)).isInteger)
      return this.#fractionalPower(base, constant.toNumber());
    return this.#splitPower(base, exponent, isWhole) ?? this.#opaquePower('power', base, exponent);
  }

  /** The factors of a base, where each of them may be raised by itself. Otherwise the base is its one factor. */
  #factorsOf(base: Polynomial, mayRaise: (factor: Factors[0]) => boolean): Factors {
    const { monomial } = base;
    if (monomial?.coefficient.equals(Rational.one) && monomial.factors.every(mayRaise))
      return monomial.factors;
    const whole = this.atoms.whole(base);
    return [[whole, 1]];
  }

  #fractionalPower(base: Polynomial, exponent: number): Polynomial {
    this.#nonnegative(base);
    if (exponent < 0) this.#nonzero(base);
    return this.atoms.product(this.#factorsOf(base, ([atom]) => this.#isNonnegative(atom))).power(exponent);
  }

  /** `(X*Y)**(I + 2*J + 1)` as a product of `X**I`, `Y**J` and so on, if each of those is known to be defined. */
  #splitPower(base: Polynomial, exponent: Polynomial, isWhole: boolean): Polynomial | undefined {
    const { atoms } = this;
    const terms = exponent.terms.filter(({ factors }) => factors.length > 0);
    const { constantTerm } = exponent;
    if (!exponent.terms.every(({ coefficient }) => coefficient.isInteger)) return undefined;

    const powerOf = (atom: Atom, { factors }: Term): string => `power ${atom} ${factorsKey(factors)}`;
    const isPlain = exponent.monomial?.coefficient.equals(Rational.one);
    const isPositive = exponent.terms.every(({ coefficient }) => coefficient.sign > 0);
    const mayRaise = ([atom, power]: Factors[0]): boolean => {
      if (!Number.isInteger(power)) return false;
      if (base.constant !== undefined) return base.constant.sign > 0 || (isWhole && base.constant.sign < 0);
      if (atoms.knows(`nonzero ${atom}`) && (isWhole || this.#isNonnegative(atom))) return true;
      return power > 0 && isPositive && terms.every((term) => atoms.knows(powerOf(atom, term)));
    };
    if (isPlain && atoms.role === 'original') atoms.need(powerOf(atoms.whole(base), terms[0]));
    const factors = this.#factorsOf(base, mayRaise);
    if (!factors.every(mayRaise)) return undefined;

    let result = (constantTerm.sign < 0 ? this.#nonzero(base) : base).power(constantTerm.toNumber());
    for (const [atom, power] of factors) {
      for (const term of terms) {
        const raised = atoms.named(powerOf(atom, term));
        this.#bases.set(raised, atom);
        result = result.times(atoms.polynomial(raised).power(power * term.coefficient.toNumber()));
      }
    }
    return result;
  }

  #opaquePower(kind: string, base: Polynomial, exponent: Polynomial): Polynomial {
    const description = `${kind}(${base.key};${exponent.key})`;
    this.atoms.need(description);
    return this.atoms.polynomial(this.atoms.named(description));
  }
}
