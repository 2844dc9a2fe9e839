/** FORALL and DO CONCURRENT, as nests of loops. Their indices are their own. */
import type * as syntax from '@formula77/syntax/internal';
import { NOWHERE } from '../../draft.js';
import { variableAt, when } from '../../nodes.js';
import { forEachNode, type TreeNode } from '../../traverse.js';
import type { Expression, Reference, Statement, Variable } from '../../tree.js';
import { throughCopies } from '../arrays/deferred-stores.js';
import { checkWhere, isLoneWhere } from '../arrays/where.js';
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
type Nested = readonly [nests: readonly Nest[], statements: readonly Statement[], isOneAssignment: boolean];

function nestedIn(outer: Scope, statement: syntax.Forall, around: readonly Nest[]): Nested[] {
  const nest = checkNest(outer, statement, statement);
  const { scope } = nest;
  const nests = [nest, ...around];
  return statement.body.flatMap((inner): Nested[] => {
    if (inner.kind === 'forall') return nestedIn(scope, inner, nests);
    if (inner.kind === 'where') return [[nests, checkWhere(scope, inner), isLoneWhere(inner)]];
    if (inner.kind === 'assignment') return [[nests, checkAssignment(scope, inner), true]];
    if (inner.kind !== 'invalid') scope.refuse(inner, 'this statement in a FORALL', 'write a DO loop');
    return [];
  });
}

const within = (nests: readonly Nest[], body: readonly Statement[]): readonly Statement[] =>
  nests.reduce((inner, nest) => looped(nest, inner), body);

const variableOf = (target: Reference): Variable =>
  (target.kind === 'substring' ? target.parent : target).variable;

/** Whether an assigned array is named anywhere but at the element that the same turn assigns. */
function isNamedElsewhere(scope: Scope, target: Reference, nodes: readonly TreeNode[]): boolean {
  const variable = variableOf(target);
  const textOf = ({ start, end }: syntax.Range): string =>
    scope.source.text.slice(start, end).replace(/\s/g, '');
  let isNamed = false;
  forEachNode(nodes, (node) => {
    if (node.kind !== 'element' && node.kind !== 'variable') return;
    isNamed ||= node.variable === variable && textOf(node) !== textOf(target);
  });
  return isNamed;
}

/** The elements that some statements assign, but for those of their own temporaries. */
function targetsIn(statements: readonly Statement[]): Reference[] {
  const temporaries = new Set<Variable>();
  const targets: Reference[] = [];
  forEachNode(statements, (node) => {
    if (node.kind === 'declare') temporaries.add(node.variable);
    if (node.kind !== 'assignment' || node.target.kind === 'variable') return;
    if (!temporaries.has(variableOf(node.target))) targets.push(node.target);
  });
  return targets;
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
  // Each assignment has its own loops, so one must not change the bounds and masks of the next.
  return nested.flatMap(([nests, statements, isOneAssignment]) => {
    const targets = targetsIn(statements);
    const isReadIn = (nodes: readonly TreeNode[]): boolean =>
      targets.some((target) => isNamedElsewhere(scope, target, nodes));
    const changesHeads =
      nested.length > 1 &&
      targets.some((target) => isNamedElsewhere(scope, { ...target, ...NOWHERE }, heads));
    if (!changesHeads && !isReadIn([...heads, ...statements])) return within(nests, statements);
    const arrays = new Set(targets.map(variableOf));
    const areSized = [...arrays].every(({ dimensions }) =>
      dimensions.every(({ upper }) => upper !== undefined),
    );
    if (!changesHeads && isOneAssignment && areSized)
      return throughCopies(scope, statement, arrays, within(nests, statements));
    scope.refuse(statement, 'a FORALL that assigns to what it reads in this way', 'copy the array first');
    return [];
  });
}
