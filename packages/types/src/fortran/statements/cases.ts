/** The conditions of SELECT CASE, which becomes a block IF. */
import type { Operation, Value } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { assignment, constant, failed, isUnknown, operation, variableAt } from '../../nodes.js';
import type { Constant, Expression, Statement } from '../../tree.js';
import { constantValue } from '../expressions/constants.js';
import { checkExpression } from '../expressions/expressions.js';
import type { Scope } from '../scope.js';

/** The values from `from` to `to`. An end that is absent is open. */
interface Interval extends syntax.Range {
  readonly from?: Constant;
  readonly to?: Constant;
}

export interface Selection {
  /** Evaluates the selector, once. */
  readonly before: Statement[];
  /** One for each CASE, and none for CASE DEFAULT. */
  readonly conditions: (Expression | undefined)[];
}

function caseValue(scope: Scope, selector: Expression, node: syntax.Expression): Constant | undefined {
  const checked = checkExpression(scope, node);
  if (!isUnknown(checked) && checked.type !== selector.type) {
    scope.report(node, messages.caseOfOtherType(selector.type, checked.type));
    return undefined;
  }
  const value = constantValue(scope, checked, 'a CASE value');
  return value === undefined ? undefined : constant(node, selector.type, value);
}

function intervalOf(scope: Scope, selector: Expression, node: syntax.Expression): Interval | undefined {
  const { start, end } = node;
  if (node.kind !== 'triplet') {
    const value = caseValue(scope, selector, node);
    return value && { start, end, from: value, to: value };
  }
  if (selector.type === 'logical') {
    scope.report(node, messages.wrongOperand('.LE.', 'logical'));
    return undefined;
  }
  const [from, to] = [node.from, node.to].map((bound) => bound && caseValue(scope, selector, bound));
  return (node.from && !from) || (node.to && !to) ? undefined : { start, end, from, to };
}

function compare(a: Value, b: Value): number {
  if (typeof a !== 'string' || typeof b !== 'string') return Number(a) - Number(b);
  const [left, right] = [a.padEnd(b.length), b.padEnd(a.length)];
  return left < right ? -1 : Number(left > right);
}

function reportOverlaps(scope: Scope, intervals: readonly Interval[]): void {
  const sorted = intervals
    .filter(({ from, to }) => !from || !to || compare(from.value, to.value) <= 0)
    .sort((a, b) =>
      a.from && b.from ? compare(a.from.value, b.from.value) : Number(!b.from) - Number(!a.from),
    );
  for (const [index, interval] of sorted.slice(1).entries()) {
    const { to } = sorted[index];
    if (!to || !interval.from || compare(interval.from.value, to.value) <= 0)
      scope.report(interval, messages.casesOverlap());
  }
}

function testFor(selector: Expression, interval: Interval): Expression {
  const { from, to } = interval;
  const test = (name: Operation, bound: Constant): Expression =>
    operation(interval, name, 'logical', [selector, bound]);
  if (from && from === to) return test(selector.type === 'logical' ? 'equivalent' : 'equal', from);
  const ends = [from && test('greaterOrEqual', from), to && test('lessOrEqual', to)].filter(
    (end) => end !== undefined,
  );
  return ends.length === 2
    ? operation(interval, 'and', 'logical', ends)
    : (ends[0] ?? constant(interval, 'logical', true));
}

export function checkSelection(scope: Scope, statement: syntax.SelectCase): Selection {
  const value = checkExpression(scope, statement.selector);
  const isSelectable = value.type === 'integer' || value.type === 'logical' || value.type === 'character';
  if (isUnknown(value) || !isSelectable) {
    if (!isUnknown(value)) scope.report(value, messages.notSelectable(value.type));
    return { before: [], conditions: statement.cases.map(() => failed(value, [value], 'logical')) };
  }
  const held =
    value.kind === 'variable' ? undefined : variableAt(value, scope.temporary('selector', value.type));
  const cases = statement.cases.map(({ values }) =>
    values?.flatMap((node) => intervalOf(scope, value, node) ?? []),
  );
  reportOverlaps(
    scope,
    cases.flatMap((intervals) => intervals ?? []),
  );
  const conditions = cases.map((intervals, index) => {
    if (intervals === undefined) return undefined;
    const at = statement.cases[index];
    const tests = intervals.map((interval) => testFor(held ?? value, interval));
    return tests.length === 0
      ? failed(at, [], 'logical')
      : tests.reduce((a, b) => operation(at, 'or', 'logical', [a, b]));
  });
  return { before: held ? [assignment(value, held, value)] : [], conditions };
}
