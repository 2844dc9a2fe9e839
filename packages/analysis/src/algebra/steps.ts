/** An expression as a list of steps, with its statement functions expanded: what proofs and trials read. */
import { formatValue } from '@formula77/math/decimal';
import { splitValue } from '@formula77/operations';
import type { Source } from '@formula77/syntax';
import type { Call, Constant, Expression, StatementFunction, Variable } from '@formula77/types';
import type { Formula } from '../formula.js';
import { isRelation, isSingle, literalDigits } from '../spelling.js';
import { fold, isOperator, isWrittenOperator, written } from '../walk.js';
import { Budget, Undecided } from './budget.js';
import { Rational } from './rational.js';

export interface Step {
  readonly node: Expression;
  readonly source: Source;
  /** The indices of earlier steps. Each step is the operand of just one other. */
  readonly operands: readonly number[];
  /** Which RND this is, in the order of evaluation. */
  readonly draw?: number;
  /**
   * Set where the value must be computed as an entity: in parentheses (6.6.3), as the argument of a conversion,
   * or as the argument or the body of a statement function. It names the text that says so.
   */
  unit?: { readonly node: Expression; readonly source: Source };
}

/** Steps from `first` to `last`, which is their root. */
interface Stretch {
  readonly first: number;
  readonly last: number;
}

const MOST_STEPS = 1_000_000;

const KNOWN_KINDS = new Set('constant variable element substring operation call random absent'.split(' '));

/** Parentheses around a primary change nothing, and a sign or `.NOT.` before it is exact. */
function isCompound(node: Expression): boolean {
  let inner = written(node);
  while (isOperator(inner, 'negate', 'plus', 'not')) inner = written(inner.operands[0]);
  return isWrittenOperator(inner) && inner.type !== 'character' && !isRelation(inner.operation);
}

function isExpandable({ callee }: Call): boolean {
  if (callee.kind !== 'statement-function') return false;
  return callee.length === undefined && callee.parameters.every(({ length }) => length === undefined);
}

class Expansion {
  readonly steps: Step[] = [];
  readonly #budget = new Budget(MOST_STEPS);
  #draws = 0;

  add(root: Expression, source: Source, parameters: ReadonlyMap<Variable, readonly Step[]>): Stretch {
    return fold<Stretch>(root, (node, children) => {
      if (!KNOWN_KINDS.has(node.kind)) throw new Undecided('the algebra does not look into array functions');
      const first = children[0]?.first ?? this.steps.length;
      const argument = node.kind === 'variable' ? parameters.get(node.variable) : undefined;
      if (argument !== undefined) this.#copy(argument);
      else if (node.kind === 'call' && isExpandable(node)) this.#call(node, source, children);
      else if (isOperator(node, 'group')) this.#enclose(node.operands[0], children[0].last, node, source);
      else {
        // The algebra sees through DBLE(A + B), which must still not be merged with its neighbours.
        const isConversion = node.kind === 'operation' && node.operation === 'convert' && !node.implied;
        if (isConversion) this.#enclose(node.operands[0], children[0].last, node.operands[0], source);
        const draw = node.kind === 'random' ? this.#draws++ : undefined;
        this.#push({ node, source, operands: children.map(({ last }) => last), draw, unit: undefined });
      }
      return { first, last: this.steps.length - 1 };
    });
  }

  #push(step: Step): void {
    this.#budget.spend(1);
    this.steps.push(step);
  }

  #enclose(content: Expression, last: number, node: Expression, source: Source): void {
    if (isCompound(content)) this.steps[last].unit = { node, source };
  }

  /** Appends steps whose operands count from their own start. */
  #copy(steps: readonly Step[]): void {
    const start = this.steps.length;
    for (const step of steps) this.#push(shifted(step, start));
  }

  #call(node: Call, source: Source, args: readonly Stretch[]): void {
    const callee = node.callee as StatementFunction;
    const parameters = new Map<Variable, Step[]>();
    for (const [index, { first, last }] of args.entries()) {
      this.#enclose(node.args[index], last, node.args[index], source);
      const steps = this.steps.slice(first, last + 1).map((step) => shifted(step, -first));
      parameters.set(callee.parameters[index], steps);
    }
    if (args.length > 0) this.steps.length = args[0].first;
    this.#enclose(callee.body, this.add(callee.body, callee.source, parameters).last, node, source);
  }
}

function shifted(step: Step, by: number): Step {
  return { ...step, operands: step.operands.map((index) => index + by) };
}

/** The last step is the whole expression. Parentheses leave no step of their own. */
export function stepsOf({ root, source }: Formula): Step[] {
  const expansion = new Expansion();
  expansion.add(root, source, new Map());
  return expansion.steps;
}

/** The mathematical value of a numeric constant, so that 0.2 is a fifth: its real and imaginary parts. */
export function exactParts(node: Constant, source: Source): [Rational, Rational] {
  const digits = node.type === 'integer' ? undefined : literalDigits(node, source);
  const [re, im = Rational.zero] =
    digits?.map(Rational.parse) ??
    (splitValue(node.value) as number[]).map((part) =>
      Number.isInteger(part) || !Number.isFinite(part)
        ? Rational.of(part)
        : Rational.parse(formatValue(part, isSingle(node.type) ? 'real' : 'double')),
    );
  return [re, im];
}

/** What tells a step that is not an operation from others with the same operands. */
export function nameOf({ node, draw }: Step): string {
  switch (node.kind) {
    case 'variable':
    case 'element':
      return node.variable.name;
    case 'call':
      return node.callee.name;
    case 'substring':
      return node.from === undefined ? ':to' : 'from:';
    case 'absent':
      return 'no argument';
    default:
      return `RND ${(draw ?? 0) + 1}`;
  }
}
