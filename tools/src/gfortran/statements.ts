/** Random executable statements. */
import { type Callable, type Expressions, fits, type Scope } from './expressions.js';
import type { Random } from './random.js';
import type { Variable } from './variables.js';

export interface Body {
  readonly scope: Scope;
  /** What the statements may define. */
  readonly targets: readonly Variable[];
  /** FUNCTIONs that define their one argument. */
  readonly definers: readonly Callable[];
  readonly mayReturn: boolean;
}

export class Statements {
  readonly #random: Random;
  readonly #expressions: Expressions;

  constructor(random: Random, expressions: Expressions) {
    this.#random = random;
    this.#expressions = expressions;
  }

  run(body: Body, most: number, depth = 2): string[] {
    return this.#random.several(1, most, () => this.#statement(body, depth)).flat();
  }

  /** An assignment to a whole scalar, or with `reference` to a part of a variable. */
  assignment(target: Variable, scope: Scope, reference = target.name): string {
    const { numericTypes } = this.#expressions;
    const converts = numericTypes.includes(target.type) && this.#random.chance(0.3);
    const type = converts ? this.#random.pick(numericTypes) : target.type;
    // A character value may not read what it is assigned to (10.4).
    const variables = scope.variables.filter((one) => one !== target || type !== 'character');
    return `${reference} = ${this.#expressions.of(type, { ...scope, variables }, this.#random.integer(0, 3))}`;
  }

  #statement(body: Body, depth: number): string[] {
    if (depth > 0 && this.#random.chance(0.25)) return this.#blockIf(body, depth - 1);
    if (this.#random.chance(0.75)) return [this.#action(body)];
    const returns = body.mayReturn && this.#random.chance(0.4);
    return [`${this.#test(body)} ${returns ? 'RETURN' : this.#action(body)}`];
  }

  #action({ scope, targets, definers }: Body): string {
    const random = this.#random;
    const target = random.pick(targets);
    const definer = definers.find(({ result }) => fits(target, result));
    const argument = definer && targets.find((one) => one !== target && fits(one, definer.dummies[0]));
    if (argument && random.chance(0.7)) return `${target.name} = ${definer.result.name}(${argument.name})`;
    return this.assignment(target, scope, this.#expressions.reference(target, scope, 1));
  }

  #test({ scope }: Body): string {
    return `IF (${this.#expressions.of('logical', scope, this.#random.integer(1, 2))})`;
  }

  #blockIf(body: Body, depth: number): string[] {
    const random = this.#random;
    const arm = (index: number): string[] => [
      `${index > 0 ? 'ELSE ' : ''}${this.#test(body)} THEN`,
      ...this.run(body, 2, depth),
    ];
    const otherwise = random.chance(0.5) ? ['ELSE', ...this.run(body, 2, depth)] : [];
    return [...random.several(1, 3, arm).flat(), ...otherwise, random.chance(0.1) ? 'ENDIF' : 'END IF'];
  }
}
