/** Probes: calls that report a value or the start of a statement, and change nothing. */
import { type Type, types } from '@formula77/operations';
import type { Range, Source } from '@formula77/syntax';
import type {
  Assignment,
  Call,
  Expression,
  ExternalFunction,
  Statement,
  StatementFunction,
  Variable,
} from '@formula77/types';
import { isBuiltIn, type Routine } from '@formula77/types/internal';
import { roundedLiteral } from '../explain/javascript.js';
import { fold, isPlace, withChildren } from '../walk.js';
import type { Event, Site } from './events.js';

const byType = <T>(make: (type: Type) => T) =>
  Object.fromEntries(types.map((type) => [type, make(type)])) as Record<Type, T>;

/** Each takes a value and the number of an event. No source can spell these names. */
export const probeFunctions = byType<ExternalFunction>((type) => ({
  kind: 'external',
  name: `PROBE ${type.toUpperCase()}`,
  args: [type, 'integer'],
  returns: type,
  isProbe: true,
}));

/** A probe that stands as a statement is assigned to one of these. */
const sinks = byType<Variable>((type) => ({
  name: 'probe',
  type,
  typedBy: 'declaration',
  dimensions: [],
  isHidden: true,
}));

/** What the units of one program share. */
export class Probes {
  readonly events: Event[] = [];
  readonly #routines = new Map<Routine, Routine & { readonly body: Statement[] }>();
  readonly #statementFunctions = new Map<StatementFunction, StatementFunction>();

  call(event: Event, value: Expression): Call {
    const { start, end, type } = value;
    const number = this.events.push(event) - 1;
    const args: Expression[] = [value, { kind: 'constant', start, end, type: 'integer', value: number }];
    return { kind: 'call', start, end, type, callee: probeFunctions[type], args };
  }

  statement(event: Event, { start, end }: Range, given?: Expression): Assignment {
    const value = this.call(event, given ?? { kind: 'constant', start, end, type: 'logical', value: true });
    const target = { kind: 'variable', start, end, type: value.type, variable: sinks[value.type] } as const;
    return { kind: 'assignment', start, end, target, value };
  }

  /** Routines may call each other in a circle, so a copy's body stays empty until `fillRoutines`. */
  routine<R extends Routine>(routine: R): R {
    if (isBuiltIn(routine.source)) return routine;
    if (!this.#routines.has(routine)) this.#routines.set(routine, { ...routine, body: [] });
    return this.#routines.get(routine) as Routine as R;
  }

  fillRoutines(copyBody: (routine: Routine) => readonly Statement[]): void {
    // The map grows as calls are found.
    for (const [routine, copy] of this.#routines) {
      for (const statement of copyBody(routine)) copy.body.push(statement);
    }
  }

  /** `copyBody` copies the statements of a compound expression. */
  expression(
    root: Expression,
    source: Source,
    site?: Site,
    { isRootPlace = false, copyBody = (body: readonly Statement[]) => body } = {},
  ): Expression {
    return fold<Expression>(root, (node, children, parent) => {
      let copy = withChildren(node, children);
      if (copy.kind === 'call') copy = { ...copy, callee: this.#callee(copy.callee) };
      if (copy.kind === 'compound') copy = { ...copy, body: copyBody(copy.body) };
      const hasValue = node.kind !== 'absent' && !(parent ? isPlace(node, parent) : isRootPlace);
      const isPlainConstant = node.kind === 'constant' && roundedLiteral(node, source) === undefined;
      return hasValue && !isPlainConstant ? this.call({ kind: 'value', site, node, source }, copy) : copy;
    });
  }

  #callee(callee: Call['callee']): Call['callee'] {
    if (callee.kind === 'external') return callee;
    if (callee.kind === 'subprogram') return this.routine(callee);
    let copy = this.#statementFunctions.get(callee);
    copy ??= { ...callee, body: this.expression(callee.body, callee.source) };
    this.#statementFunctions.set(callee, copy);
    return copy;
  }
}
