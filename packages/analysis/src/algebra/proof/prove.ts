/**
 * Proves that a candidate is a form of the original. Each of the original's units becomes an atom, and so may
 * any part of the candidate that has the value of one. The two must then be the same polynomial, condition or text.
 */
import type { Rules } from '@formula77/operations';
import { isOperator } from '../../walk.js';
import type { Budget } from '../budget.js';
import type { Step } from '../steps.js';
import { Atoms } from './atoms.js';
import { Interpreter, keyOf, type Meaning } from './meaning.js';
import { Polynomial } from './polynomial.js';

/** Says whether a part of the candidate that has a unit's value is to stand for that unit. */
type Choice = (step: Step) => boolean;

const sizeOf = (meaning: Meaning): number => (meaning instanceof Polynomial ? meaning.size : -1);

export class Proof {
  readonly #atoms: Atoms;
  readonly #interpreter: Interpreter;
  readonly #units = new Set<string>();
  /** A cheap first test, so that a long sum need not compute a key at every term. */
  readonly #unitSizes = new Set<number>();
  readonly #original: Meaning;

  constructor(original: readonly Step[], rules: Rules, budget: Budget) {
    this.#atoms = new Atoms(budget);
    this.#interpreter = new Interpreter(this.#atoms, rules);
    const read = (): Meaning => this.#read(original, (step, meaning) => this.#enclose(step, meaning));
    // The form of a power depends on facts that later steps may give.
    const hasPowers = original.some(
      ({ node }) => node.kind === 'operation' && /power|sqrt/.test(node.operation),
    );
    if (hasPowers) read();
    this.#original = read();
    this.#atoms.role = 'candidate';
  }

  /** Tries the likeliest reading of the candidate first, then every other. */
  admits(candidate: readonly Step[]): boolean {
    if (this.#matches(candidate, (step) => step.unit !== undefined)) return true;
    const choices: boolean[] = [];
    for (;;) {
      let asked = 0;
      const choose = (): boolean => {
        if (asked === choices.length) choices.push(true);
        return choices[asked++];
      };
      if (this.#matches(candidate, choose)) return true;
      const last = choices.lastIndexOf(true);
      if (last < 0) return false;
      choices.splice(last, choices.length, false);
    }
  }

  #read(steps: readonly Step[], finish: (step: Step, meaning: Meaning) => Meaning): Meaning {
    const stack: Meaning[] = [];
    for (const step of steps) {
      const operands = stack.splice(stack.length - step.operands.length);
      stack.push(finish(step, this.#interpreter.meaningOf(step, operands)));
    }
    return stack[0];
  }

  #enclose({ unit, node }: Step, meaning: Meaning): Meaning {
    // Parentheses round a constant that is exact in binary cannot change a rounding, so they bind nothing.
    if (unit === undefined || (meaning instanceof Polynomial && meaning.constant?.isDyadic)) return meaning;
    const key = keyOf(meaning);
    this.#units.add(key);
    this.#unitSizes.add(sizeOf(meaning));
    return this.#interpreter.opaque(`unit ${key}`, node.type);
  }

  #matches(candidate: readonly Step[], choose: Choice): boolean {
    this.#atoms.hasOverreached = false;
    const result = this.#read(candidate, (step, meaning) => {
      const isRepeat = step.unit === undefined && isOperator(step.node, 'convert', 'plus');
      if (isRepeat || Array.isArray(meaning) || !this.#unitSizes.has(sizeOf(meaning))) return meaning;
      const key = keyOf(meaning);
      return this.#units.has(key) && choose(step)
        ? this.#interpreter.opaque(`unit ${key}`, step.node.type)
        : meaning;
    });
    if (this.#atoms.hasOverreached) return false;
    if (typeof result !== 'number') return keyOf(result) === keyOf(this.#original);
    return this.#interpreter.logic.areEquivalent(result, this.#original as number);
  }
}
