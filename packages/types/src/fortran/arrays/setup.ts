/** Gathers the statements that an array expression comes to: held values, checks, temporaries and loops. */
import type { Type } from '@formula77/operations';
import type { Range } from '@formula77/syntax';
import { foldedValue } from '../../fold.js';
import * as messages from '../../messages/index.js';
import { assignment, compound, constant, raise, variableAt, when } from '../../nodes.js';
import type { Dimension, Expression, Statement, Variable, VariableReference } from '../../tree.js';
import type { Scope } from '../scope.js';
import { comparison, integer, knownInteger } from './integers.js';
import { isSameValue, noteOrigin } from './sameness.js';
import { bounded, type Extent, type Indices, indicesAt, knownCounts, type Shape } from './values.js';

/** The most copies that unrolling makes of one element, through all the loops around it. */
const MOST_COPIES = 64;
/** The most characters of source that those copies may stand for. */
const MOST_COPIED_TEXT = 8000;

export interface LoopOptions {
  readonly isBackward?: boolean;
  /** Set where each turn calls a routine, whose size only lowering knows. */
  readonly staysLoop?: boolean;
}

export class Setup {
  readonly at: Range;

  constructor(
    readonly scope: Scope,
    { start, end }: Range,
    readonly statements: Statement[] = [],
  ) {
    this.at = { start, end };
  }

  add(statements: readonly Statement[]): void {
    if (statements !== this.statements) for (const statement of statements) this.statements.push(statement);
  }

  /** Runs a value's own setup here. */
  prepare<Value extends { readonly setup: readonly Statement[] }>(value: Value): Value {
    this.add(value.setup);
    return { ...value, setup: [] };
  }

  /** The statements, and then a value. */
  giving(value: Expression): Expression {
    return this.statements.length === 0 || value.kind === 'constant'
      ? { ...value, ...this.at }
      : compound(this.at, this.statements, value);
  }

  /** A new scalar, with its first value. */
  variable(name: string, value: Expression): VariableReference {
    const variable = variableAt(value, this.scope.temporary(name, value.type));
    this.statements.push(assignment(value, variable, value));
    return variable;
  }

  /** Evaluates a scalar once, here. */
  hold(value: Expression): Expression {
    const known = foldedValue(value, this.scope);
    if (known !== undefined) return value.type === 'integer' ? constant(value, value.type, known) : value;
    const held = this.variable('value', value);
    noteOrigin(held.variable, value);
    return held;
  }

  /** Ends the rows in which the condition holds, with the fault `subscript`. */
  forbid(condition: Expression, detail: string): void {
    this.statements.push(when(this.at, condition, [raise(this.at, 'subscript', detail)]));
  }

  /** The extent of two dimensions that must agree. */
  agree(a: Extent, b: Extent): Extent {
    const [first, second] = [knownInteger(a.count), knownInteger(b.count)];
    if (first !== undefined && second !== undefined) {
      if (first !== second) this.scope.report(this.at, messages.extentsDiffer(first, second));
    } else if (!isSameValue(a.count, b.count)) {
      this.forbid(comparison('notEqual', a.count, b.count), messages.SHAPES_DIFFER);
    }
    return second === undefined ? { count: a.count, limit: a.limit ?? b.limit } : b;
  }

  /** The shape of two arrays that must conform. Absent after an error in their ranks. */
  conform(a: Shape, b: Shape): Shape | undefined {
    if (a.length === b.length) return a.map((extent, axis) => this.agree(extent, b[axis]));
    this.scope.report(this.at, messages.ranksDiffer(a.length, b.length));
    return undefined;
  }

  /** A new array whose lower bounds are 1. A scratch one is assigned before it is read. `inner` comes first. */
  array(
    type: Type,
    shape: Shape,
    length?: number,
    isScratch = true,
    inner: readonly Dimension[] = [],
  ): Variable {
    const dimensions = shape.map((extent) => ({ lower: integer(this.at, 1), upper: bounded(extent) }));
    const variable = this.scope.temporary(messages.TEMPORARY_ARRAY, type, [...inner, ...dimensions], length);
    this.statements.push({ kind: 'declare', ...this.at, variable, isScratch });
    return variable;
  }

  /** Indices that stand for those of any element. */
  anyIndices(shape: Shape): VariableReference[] {
    return shape.map(() => variableAt(this.at, this.scope.temporary('index', 'integer')));
  }

  /** Runs `body` for each element, the first index varying fastest. A short constant shape is unrolled. */
  forEach(shape: Shape, body: (indices: Indices) => readonly Statement[], options: LoopOptions = {}): void {
    const counts = knownCounts(shape);
    const size = counts?.reduce((product, count) => product * count, 1) ?? Number.POSITIVE_INFINITY;
    const { scope, at } = this;
    const outer = scope.copies;
    const copies = outer * size;
    const isShort = copies <= MOST_COPIES && copies * (at.end - at.start) <= MOST_COPIED_TEXT;
    if (counts === undefined || (size > 1 && (!isShort || options.staysLoop))) {
      this.#loop(shape, body, options);
      return;
    }
    scope.copies = copies;
    for (let turn = 0; turn < size; turn++) {
      this.add(body(indicesAt(at, counts, options.isBackward ? size - 1 - turn : turn)));
    }
    scope.copies = outer;
  }

  #loop(shape: Shape, body: (indices: Indices) => readonly Statement[], { isBackward }: LoopOptions): void {
    const { at } = this;
    const indices = this.anyIndices(shape);
    let nest = body(indices);
    for (const [axis, { count }] of shape.entries()) {
      const [from, to] = isBackward ? [count, integer(at, 1)] : [integer(at, 1), count];
      const step = integer(at, isBackward ? -1 : 1);
      nest = [
        { kind: 'do', ...at, variable: indices[axis], from, to, step, body: nest, isElementwise: true },
      ];
    }
    this.add(nest);
  }
}
