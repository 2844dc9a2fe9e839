/** Evaluates expressions mathematically, on one set of values for their primaries. */
import type { Rules } from '@formula77/operations';
import type { Constant, ElementReference, Expression, SubstringReference } from '@formula77/types';
import { type Budget, Undecided } from '../budget.js';
import { exactParts, nameOf, type Step } from '../steps.js';
import { Estimate, type Quantity } from './estimate.js';
import { Prohibited, perform } from './operations.js';

export interface Primary {
  readonly node: Expression;
  readonly value: Quantity;
}

/** The value of each step, up to one that the standard prohibits. */
export interface Trace {
  readonly values: readonly Quantity[];
  readonly result?: Quantity;
  /** Calls of FUNCTIONs. A trial invents their values, though the source fixes them, so they cannot prove a difference. */
  readonly calls: ReadonlySet<string>;
}

export function show(value: Quantity): string {
  if (typeof value === 'boolean') return value ? 'true' : 'false';
  return typeof value === 'string' ? `'${value}'` : `${value}`;
}

export class Trial {
  constructor(
    private readonly rules: Rules,
    private readonly budget: Budget,
    private readonly draw: (node: Expression, ordinal: number) => Quantity,
    /** By name, with the values of any subscripts or arguments: `X`, `F(2)`. Filled as they are met. */
    readonly primaries = new Map<string, Primary>(),
  ) {}

  /** The same trial with another value for one primary. */
  with(name: string, primary: Primary): Trial {
    return new Trial(this.rules, this.budget, this.draw, new Map(this.primaries).set(name, primary));
  }

  /** `replace` may put another value in the place of a step's own. */
  run(steps: readonly Step[], replace?: (index: number) => Quantity | undefined): Trace {
    const values: Quantity[] = [];
    const calls = new Set<string>();
    try {
      for (const [index, step] of steps.entries()) {
        const operands = step.operands.map((operand) => values[operand]);
        this.budget.spend(costOf(step, operands));
        values.push(replace?.(index) ?? this.#valueOf(step, operands, calls));
      }
    } catch (error) {
      if (error instanceof Prohibited) return { values, calls };
      // An abandoned power may have done much work on large numbers.
      if (error instanceof Undecided) this.budget.spend(500);
      throw error;
    }
    return { values, calls, result: values.at(-1) };
  }

  #valueOf(step: Step, operands: readonly Quantity[], calls: Set<string>): Quantity {
    const { node } = step;
    if (node.kind === 'constant') return constantValue(node, step);
    if (node.kind === 'operation') return perform(node, operands, this.rules);
    if (node.kind === 'substring') return substring(node, operands);
    if (operands.some((operand) => operand instanceof Estimate && operand.error > 0)) {
      throw new Undecided('an argument is in doubt');
    }
    if (node.kind === 'element') checkBounds(node, operands as Estimate[]);
    const name = operands.length === 0 ? nameOf(step) : `${nameOf(step)}(${operands.map(show).join(',')})`;
    if (node.kind === 'call' && node.callee.kind !== 'external') calls.add(name);
    const primary = this.primaries.get(name) ?? { node, value: this.draw(node, this.primaries.size) };
    this.primaries.set(name, primary);
    return primary.value;
  }
}

function costOf({ node }: Step, operands: readonly Quantity[]): number {
  let cost = node.kind === 'operation' && node.intrinsic !== undefined ? 10 * operands.length ** 2 : 1;
  for (const operand of operands) {
    if (operand instanceof Estimate) cost += operand.weight - 1;
    else if (typeof operand === 'string' && node.type !== 'character') cost += operand.length / 64;
  }
  return cost;
}

function constantValue(node: Constant, { source }: Step): Quantity {
  const { value } = node;
  return typeof value === 'boolean' || typeof value === 'string'
    ? value
    : new Estimate(...exactParts(node, source));
}

function substring(node: SubstringReference, [parent, ...bounds]: readonly Quantity[]): string {
  const text = parent as string;
  const numbers = (bounds as Estimate[]).map(({ re }) => re.toNumber());
  const from = node.from === undefined ? 1 : numbers[0];
  const to = node.to === undefined ? text.length : numbers[numbers.length - 1];
  if (!(from >= 1 && from <= to && to <= text.length)) throw new Prohibited();
  return text.slice(from - 1, to);
}

function checkBounds({ variable }: ElementReference, subscripts: readonly Estimate[]): void {
  for (const [axis, { lower, upper }] of variable.dimensions.entries()) {
    const subscript = subscripts[axis].re.toNumber();
    if (lower.kind === 'constant' && subscript < (lower.value as number)) throw new Prohibited();
    if (upper?.kind === 'constant' && subscript > (upper.value as number)) throw new Prohibited();
  }
}
