/** Logical values as reduced, ordered decision diagrams: equivalent ones are the same number. */
import type { Relation } from '../../spelling.js';
import { Undecided } from '../budget.js';
import { Rational } from '../rational.js';
import type { Atoms } from './atoms.js';
import { type Atom, Polynomial } from './polynomial.js';

export type Condition = number;

export const FALSE: Condition = 0;
export const TRUE: Condition = 1;

interface Decision {
  /** The latest atom is decided first, so that one more operand of a long chain adds one decision. */
  readonly atom: Atom;
  readonly ifTrue: Condition;
  readonly ifFalse: Condition;
}

/** The condition that a polynomial lies below a limit, or with `orAt` no higher. */
interface Bound {
  readonly limit: Rational;
  readonly orAt: boolean;
  readonly holds: Condition;
}

const DEEPEST = 1000;

export class Logic {
  readonly #decisions: Decision[] = [FALSE, TRUE].map((end) => ({ atom: -1, ifTrue: end, ifFalse: end }));
  readonly #shared = new Map<string, Condition>();
  readonly #chosen = new Map<string, Condition>();
  readonly #bounds = new Map<Atom, Map<Condition, Bound>>();

  constructor(private readonly atoms: Atoms) {}

  variable(atom: Atom): Condition {
    return this.#decision(atom, TRUE, FALSE);
  }

  not(a: Condition): Condition {
    return this.choose(a, FALSE, TRUE);
  }

  /** If `test` then `a` else `b`, of which every logical operator is a case. */
  choose(test: Condition, a: Condition, b: Condition, depth = 0): Condition {
    if (test === TRUE || a === b) return a;
    if (test === FALSE) return b;
    if (a === TRUE && b === FALSE) return test;
    const key = `${test} ${a} ${b}`;
    const known = this.#chosen.get(key);
    if (known !== undefined) return known;
    if (depth > DEEPEST) throw new Undecided('there are too many logical operands');
    this.atoms.budget.spend(4);

    const operands = [test, a, b];
    const atom = Math.max(...operands.map((operand) => this.#decisions[operand].atom));
    const branch = (side: 'ifTrue' | 'ifFalse'): Condition => {
      const [x, y, z] = operands.map((operand) => {
        const decision = this.#decisions[operand];
        return decision.atom === atom ? decision[side] : operand;
      });
      return this.choose(x, y, z, depth + 1);
    };
    const result = this.#decision(atom, branch('ifTrue'), branch('ifFalse'));
    this.#chosen.set(key, result);
    return result;
  }

  /** The condition that `difference` stands in this relation to zero (6.3.3). */
  relate(relation: Relation, difference: Polynomial): Condition {
    const [below, notAbove] = this.#sides(difference);
    switch (relation) {
      case 'less':
        return below;
      case 'lessOrEqual':
        return notAbove;
      case 'greater':
        return this.not(notAbove);
      case 'greaterOrEqual':
        return this.not(below);
      case 'equal':
        return this.choose(below, FALSE, notAbove);
      case 'notEqual':
        return this.choose(below, TRUE, this.not(notAbove));
    }
  }

  /** Whether two conditions agree, leaving out cases that cannot arise, such as X < 1 without X < 2. */
  areEquivalent(a: Condition, b: Condition): boolean {
    if (a === b) return true;
    let differ = this.choose(a, this.not(b), b);
    for (const bounds of this.#bounds.values()) {
      const rising = [...bounds.values()].sort(
        (x, y) => x.limit.minus(y.limit).sign || Number(x.orAt) - Number(y.orAt),
      );
      for (let at = 1; at < rising.length; at++) {
        differ = this.choose(this.choose(rising[at - 1].holds, rising[at].holds, TRUE), differ, FALSE);
      }
    }
    return differ === FALSE;
  }

  /** The conditions that a value is below zero, and that it is not above zero. */
  #sides(value: Polynomial): [Condition, Condition] {
    const { atoms } = this;
    const { constant, constantTerm } = value;
    if (constant !== undefined) return [constant.sign < 0 ? TRUE : FALSE, constant.sign <= 0 ? TRUE : FALSE];

    const variable = new Polynomial(
      atoms.budget,
      value.terms.filter(({ factors }) => factors.length > 0),
    );
    // Scale it to whole coefficients with no common factor and a positive first one, so that its multiples look alike.
    let scale = Rational.one.over(variable.leading);
    for (const { coefficient } of variable.terms)
      scale = scale.times(new Rational(coefficient.times(scale).denominator));
    const [scaled, limit] = [variable.scaled(scale), constantTerm.times(scale).negated()];
    const subject = atoms.whole(scaled);

    const ceiling = limit.negated().floor().negated();
    const [below, notAbove] = scaled.terms.every((term) => atoms.isInteger(term))
      ? [this.#bound(subject, ceiling.minus(Rational.one), true), this.#bound(subject, limit.floor(), true)]
      : [this.#bound(subject, limit, false), this.#bound(subject, limit, true)];
    return scale.sign > 0 ? [below, notAbove] : [this.not(notAbove), this.not(below)];
  }

  #bound(subject: Atom, limit: Rational, orAt: boolean): Condition {
    const holds = this.variable(this.atoms.named(`bound ${subject} ${limit} ${orAt}`));
    const bounds = this.#bounds.get(subject) ?? new Map<Condition, Bound>();
    this.#bounds.set(subject, bounds.set(holds, { limit, orAt, holds }));
    return holds;
  }

  #decision(atom: Atom, ifTrue: Condition, ifFalse: Condition): Condition {
    if (ifTrue === ifFalse) return ifTrue;
    const key = `${atom} ${ifTrue} ${ifFalse}`;
    const condition = this.#shared.get(key) ?? this.#decisions.push({ atom, ifTrue, ifFalse }) - 1;
    this.#shared.set(key, condition);
    return condition;
  }
}
