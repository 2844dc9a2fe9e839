/** Values for the primaries of a trial: simple ones first, so that a counterexample is easy to follow. */
import { type Expression, isComplex } from '@formula77/types';
import { Rational } from '../rational.js';
import { exactParts, type Step } from '../steps.js';
import { Estimate, type Quantity } from './estimate.js';

const STYLES = ['counting', 'signed', 'fractions', 'units', 'literals', 'small', 'rising'] as const;
const CHANCES_OF_TRUE = [0.5, 0.9, 0.5, 0.1, 0.5];
const WORDS = ['A', 'B', 'C', 'AB', 'BA', 'Z', 'XYZ', 'MNOPQRST'];

export class Sampler {
  readonly #numbers = [Rational.one];
  readonly #words = [...WORDS];
  #state = 1;

  /** Conditions change at the constants of the two expressions, so those are worth trying. */
  constructor(steps: readonly Step[]) {
    for (const { node, source } of steps) {
      if (node.kind === 'element') {
        for (const { lower } of node.variable.dimensions) {
          if (lower.kind === 'constant') this.#numbers.push(Rational.of(lower.value as number));
        }
      }
      if (node.kind !== 'constant' || typeof node.value === 'boolean') continue;
      if (typeof node.value === 'string') this.#words.push(node.value);
      else this.#numbers.push(exactParts(node, source)[0]);
    }
  }

  pick<T>(items: readonly T[]): T {
    return items[this.#between(0, items.length - 1)];
  }

  /** A value for the `ordinal`th primary of the `trial`th trial. */
  draw(node: Expression, trial: number, ordinal: number): Quantity {
    if (node.type === 'logical') return this.#random() < CHANCES_OF_TRUE[trial % CHANCES_OF_TRUE.length];
    if (node.type === 'character') {
      const word = this.pick(this.#words);
      const length = 'variable' in node ? node.variable.length : undefined;
      return length === undefined ? word : word.padEnd(length).slice(0, length);
    }
    if (node.kind === 'random') return Estimate.of(this.#between(0, 15) / 16);
    const re = this.#number(trial, ordinal);
    if (node.type === 'integer') return new Estimate(re.floor());
    return new Estimate(re, isComplex(node.type) ? this.#number(trial, ordinal + 1) : Rational.zero);
  }

  #number(trial: number, ordinal: number): Rational {
    if (trial === 0) return Rational.of(3 + 2 * ordinal);
    switch (STYLES[trial % STYLES.length]) {
      case 'counting':
        return Rational.of(this.#between(1, 9));
      case 'signed':
        return Rational.of(this.#between(-9, 9));
      case 'fractions':
        return Rational.of(this.#between(-40, 40) / 4);
      case 'units':
        return Rational.of(this.#between(-1, 1));
      case 'literals': {
        const literal = this.pick(this.#numbers);
        return this.pick([literal, literal, literal.negated()]).plus(
          Rational.of(this.pick([0, 0, 0, 1, -1, 0.5])),
        );
      }
      case 'small':
        return Rational.of(this.#between(1, 15) / 16);
      case 'rising':
        return Rational.of(this.#between(1, 1 + trial));
    }
  }

  #between(least: number, greatest: number): number {
    return least + Math.floor(this.#random() * (greatest - least + 1));
  }

  /** Lehmer's generator. Its seed is fixed, so a verdict and its reason never vary. */
  #random(): number {
    this.#state = (this.#state * 48_271) % 0x7fff_ffff;
    return this.#state / 0x7fff_ffff;
  }
}
