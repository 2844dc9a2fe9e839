/** FORALL and DO CONCURRENT, as nests of loops. Their indices are their own. */
import type * as syntax from '@formula77/syntax/internal';
import { NOWHERE } from '../../draft.js';
import { assignment, variableAt, when } from '../../nodes.js';
import { forEachNode, type TreeNode } from '../../traverse.js';
import type { Assignment, ElementReference, Expression, Reference, Statement } from '../../tree.js';
import { checkWhere } from '../arrays/where.js';
import { checkExpression } from '../expressions/expressions.js';
import { requireLogical } from '../expressions/requirements.js';
import { Scope } from '../scope.js';
import { checkAssignment } from './assignments.js';
import { headFor, type LoopHead } from './loops.js';

export interface Nest {
  /** The scope in which the indices are known. */
  readonly scope: Scope;
  /** The first index varies fastest. */
  readonly heads: readonly LoopHead[];
  readonly mask?: Expression;
}

export function checkNest(outer: Scope, at: syntax.Construct, { controls, mask }: syntax.ForallHeader): Nest {
  const scope = new Scope(outer.library, outer.source, 'construct', at, outer);
  scope.isSpecifying = false;
  const heads = controls.map((control) => {
    const { name } = control.variable;
    const variable = outer.temporary(name, 'integer');
    scope.settle(name, { kind: 'variable', variable });
    return headFor(outer, at, variableAt(control.variable, variable), control);
  });
  return { scope, heads, mask: mask && requireLogical(scope, checkExpression(scope, mask), 'a mask') };
}

export function looped({ heads, mask }: Omit<Nest, 'scope'>, body: readonly Statement[]): Statement[] {
  const masked = mask ? [when(mask, mask, body)] : [...body];
  return heads.reduce<Statement[]>((inner, head) => [{ ...head, body: inner }], masked);
}

/** The assignments of a FORALL, each with the nests around it from the innermost out. */
type Nested = readonly [nests: readonly Nest[], statements: readonly Statement[]];

function nestedIn(outer: Scope, statement: syntax.Forall, around: readonly Nest[]): Nested[] {
  const nest = checkNest(outer, statement, statement);
  const { scope } = nest;
  const nests = [nest, ...around];
  return statement.body.flatMap((inner): Nested[] => {
    if (inner.kind === 'forall') return nestedIn(scope, inner, nests);
    if (inner.kind === 'where') return [[nests, checkWhere(scope, inner)]];
    if (inner.kind === 'assignment') return [[nests, checkAssignment(scope, inner)]];
    if (inner.kind !== 'invalid') scope.refuse(inner, 'this statement in a FORALL', 'write a DO loop');
    return [];
  });
}

const within = (nests: readonly Nest[], body: readonly Statement[]): readonly Statement[] =>
  nests.reduce((inner, nest) => looped(nest, inner), body);

/** Whether an assigned array is named anywhere but at the element that the same turn assigns. */
function isNamedElsewhere(scope: Scope, target: Reference, nodes: readonly TreeNode[]): boolean {
  const { variable } = target.kind === 'substring' ? target.parent : target;
  const textOf = ({ start, end }: syntax.Range): string =>
    scope.source.text.slice(start, end).replace(/\s/g, '');
  let isNamed = false;
  forEachNode(nodes, (node) => {
    if (node.kind !== 'element' && node.kind !== 'variable') return;
    isNamed ||= node.variable === variable && textOf(node) !== textOf(target);
  });
  return isNamed;
}

/** Every value is computed before any is stored. Where that matters, they wait in a copy of the array. */
function inTwoPasses(
  scope: Scope,
  nests: readonly Nest[],
  statement: Assignment,
  target: ElementReference,
): Statement[] {
  const { start, end } = statement;
  const { name, type, dimensions, length } = target.variable;
  const variable = scope.temporary(name, type, dimensions, length);
  const waiting = { ...target, variable };
  return [
    { kind: 'declare', start, end, variable, isScratch: true },
    ...within(nests, [assignment(statement, waiting, statement.value)]),
    ...within(nests, [assignment(statement, target, waiting)]),
  ];
}

function targetsIn(statements: readonly Statement[]): Reference[] {
  const targets: Reference[] = [];
  forEachNode(statements, (node) => {
    if (node.kind === 'assignment') targets.push(node.target);
  });
  return targets.filter((target) => target.kind === 'substring' || !target.variable.isHidden);
}

export function checkForall(scope: Scope, statement: syntax.Forall): Statement[] {
  const nested = nestedIn(scope, statement, []);
  const [first] = nested;
  if (first === undefined || !scope.session.mayRepeat(scope.source, statement, nested.length - 1)) return [];
  const heads = nested.flatMap(([nests]) => nests.flatMap((nest) => looped(nest, [])));
  const all = nested.flatMap(([, statements]) => statements);
  const isOneNest = nested.every(([nests]) => nests === first[0]);
  if (isOneNest && !targetsIn(all).some((target) => isNamedElsewhere(scope, target, [...heads, ...all]))) {
    return [...within(first[0], all)];
  }
  // Each assignment has its own loops, so their bounds and masks must not change on the way.
  return nested.flatMap(([nests, statements]) => {
    const [only] = statements;
    const targets = targetsIn(statements);
    const isHeadChanged = targets.some((target) =>
      isNamedElsewhere(scope, nested.length > 1 ? { ...target, ...NOWHERE } : target, heads),
    );
    if (!isHeadChanged && !targets.some((target) => isNamedElsewhere(scope, target, statements)))
      return within(nests, statements);
    if (
      !isHeadChanged &&
      statements.length === 1 &&
      only.kind === 'assignment' &&
      only.part === undefined &&
      only.target.kind === 'element'
    ) {
      const { target } = only;
      const isSized = target.variable.dimensions.every(({ upper }) => upper !== undefined);
      if (isSized && !isNamedElsewhere(scope, target, target.subscripts))
        return inTwoPasses(scope, nests, only, target);
    }
    scope.refuse(statement, 'a FORALL that assigns to what it reads in this way', 'copy the array first');
    return [];
  });
}
