/** A routine is checked once for each set of procedures that it is passed, and calls those directly. */
import type * as syntax from '@formula77/syntax/internal';
import * as messages from '../../messages/index.js';
import { assignment, type Mutable, variableAt, when } from '../../nodes.js';
import type { Routine } from '../../routine-tree.js';
import type { Finding } from '../../session.js';
import type { Statement, Variable } from '../../tree.js';
import { declareType } from '../declarations/attributes.js';
import { checkSpecifications } from '../declarations/specifications.js';
import {
  type Entity,
  headingOf,
  newVariable,
  type Procedure,
  parametersOf,
  type RoutineUnit,
  UNKNOWN,
  type Unknown,
  variablesOf,
} from '../entities.js';
import { specifiedType } from '../expressions/specifiers.js';
import { declaredEntity } from '../names.js';
import type { Scope } from '../scope.js';
import { checkBody } from '../statements/body.js';
import { localDeclarations } from '../statements/preamble.js';
import { withholding } from '../tolerance.js';

/** The procedure that a call passes as an argument, if it passes one there. */
export type Passed = Procedure | Unknown | undefined;

export interface Dummy {
  readonly name: string;
  readonly takes: 'value' | 'procedure' | 'label';
  readonly entity: Entity;
  readonly isOptional: boolean;
  readonly isValue?: boolean;
  /** Set where it is OUT or INOUT. */
  readonly intent?: syntax.Intent;
}

export interface Instance {
  readonly unit: RoutineUnit;
  readonly scope: Scope;
  /** Its body is filled in once something reaches it. */
  readonly routine: Mutable<Routine>;
  readonly dummies: readonly Dummy[];
  readonly result?: Entity;
  /** False where an error hides the type of its result or of an argument. */
  readonly isSound: boolean;
  /** What is unsupported in its result or its arguments, and so in every call. */
  readonly obstacle?: Finding;
}

type Heading = syntax.Routine | syntax.EntryStatement;

const resultNameOf = (heading: Heading): syntax.Name =>
  ('result' in heading && heading.result) || heading.name;

const headingsOf = (tree: syntax.Routine): Heading[] => [
  tree,
  ...tree.body.filter((each) => each.kind === 'entry'),
];

const dummiesOf = ({ parameters }: Heading): syntax.Name[] =>
  [...parameters].filter((dummy) => dummy !== '*');

function declareHeading(scope: Scope, heading: Heading, isFunction: boolean): void {
  const result = resultNameOf(heading).name;
  const seen = new Set([heading.name.name, result]);
  for (const dummy of dummiesOf(heading)) {
    if (seen.has(dummy.name)) scope.report(dummy, messages.repeatedDummy(dummy.name));
    seen.add(dummy.name);
    scope.dummies.add(dummy.name);
  }
  if (isFunction) scope.results.add(result);
}

const isSingleValue = (entity: Entity): boolean =>
  entity.kind === 'variable' && entity.variable.dimensions.length === 0;

function settleResult(scope: Scope, node: syntax.Name): Entity {
  const result = declaredEntity(scope, node);
  const isAllowed = isSingleValue(result) || (scope.session.isExtended && variablesOf(result).length > 0);
  if (result.kind === 'unknown' || isAllowed) return result;
  scope.condemn(node.name, scope.finding(node, messages.resultNotScalar(node.name)));
  return declaredEntity(scope, node);
}

/** The results of a FUNCTION and its ENTRY points are one variable where they have one type (15.7.3). */
function settleResults(scope: Scope, tree: syntax.FunctionUnit, heading: Heading): Entity {
  const { type } = tree;
  const own = resultNameOf(tree);
  // Its kind may be a constant that the body defines.
  if (type) withholding(scope, type, [own.name], () => declareType(scope, own, specifiedType(scope, type)));
  const result = settleResult(scope, resultNameOf(heading));
  if (result.kind !== 'variable') return result;
  for (const node of headingsOf(tree).map(resultNameOf)) {
    const other = settleResult(scope, node);
    const isSame = other.kind === 'variable' && other.variable.type === result.variable.type;
    if (isSame) scope.settle(node.name, result);
  }
  return result;
}

function valueDummy(scope: Scope, node: syntax.Name): Entity {
  const { tree } = scope.unit as RoutineUnit;
  const entity = declaredEntity(scope, node);
  const { fixedBy, intent, isOptional, isValue } = scope.declarationOf(node.name) ?? {};
  const isPure = tree.kind === 'function' && tree.prefixes.length > 0 && !isValue && intent === undefined;
  for (const variable of (scope.variables.get(node.name) ?? []) as Mutable<Variable>[]) {
    variable.fixedBy = fixedBy ?? (isPure ? 'PURE' : undefined);
    if (intent === 'OUT') variable.intent = 'out';
    if (isOptional) variable.isOptional = true;
  }
  return entity;
}

function settleDummy(scope: Scope, node: syntax.Name | '*', passed: Passed): Dummy {
  if (node === '*') return { name: node, takes: 'label', entity: UNKNOWN, isOptional: false };
  const { name } = node;
  const { procedure, isOptional = false, isValue, intent } = scope.declarations.get(name) ?? {};
  if (passed === undefined && procedure === undefined)
    return { name, takes: 'value', entity: valueDummy(scope, node), isOptional, isValue, intent };
  const isAbsent = passed === undefined || (passed.kind === 'unknown' && passed.isAbsent);
  const absent = (): Unknown => ({
    kind: 'unknown',
    reason: scope.finding(node, messages.absentArgument(name)),
    isAbsent: true,
  });
  return { name, takes: 'procedure', entity: scope.settle(name, isAbsent ? absent() : passed), isOptional };
}

/** A statement that names a dummy argument of another ENTRY must never run (15.7.4). */
function condemnOtherDummies(scope: Scope, tree: syntax.Routine, heading: Heading): void {
  const own = new Set(dummiesOf(heading).map(({ name }) => name));
  for (const node of headingsOf(tree).flatMap(dummiesOf)) {
    if (own.has(node.name)) continue;
    scope.condemn(node.name, scope.finding(node, messages.dummyOfOtherEntry(node.name, heading.name.name)));
  }
}

/** A result that is an array or a structure goes into room that the caller passes. */
function withResult(parts: Omit<Routine, 'kind'>, result: Entity | undefined): Routine {
  if (result === undefined) return { kind: 'subroutine', ...parts };
  const results: readonly Mutable<Variable>[] = variablesOf(result);
  if (results.length === 0 || isSingleValue(result)) {
    const variable = results[0] ?? newVariable(parts.name, { type: 'real', typedBy: 'first-letter' });
    return { kind: 'subprogram', ...parts, result: variable };
  }
  for (const variable of results) variable.intent = 'out';
  return { kind: 'subroutine', ...parts, parameters: [...parts.parameters, ...results], results };
}

/** Checks a routine's specifications, which are all that a call needs. */
export function instantiate(scope: Scope, unit: RoutineUnit, passed: readonly Passed[]): Instance {
  const { tree, name } = unit;
  const heading = headingOf(unit);
  for (const each of headingsOf(tree)) declareHeading(scope, each, tree.kind === 'function');
  checkSpecifications(scope, tree.body);
  const result = tree.kind === 'function' ? settleResults(scope, tree, heading) : undefined;
  scope.isSpecifying = false;
  const dummies = heading.parameters.map((dummy, position) => settleDummy(scope, dummy, passed[position]));
  scope.signature = dummies;
  condemnOtherDummies(scope, tree, heading);

  const values = dummies.filter(({ takes }) => takes === 'value').map(({ entity }) => entity);
  const unknown = [result, ...values].filter((entity) => entity?.kind === 'unknown');
  const { start, end } = heading.name;
  const parts = {
    name,
    source: scope.source,
    parameters: values.flatMap(parametersOf),
    body: [],
    header: { start, end },
  };
  const routine = withResult(parts, result);
  const obstacle = unknown.find(({ reason }) => reason)?.reason;
  return { unit, scope, routine, dummies, result, isSound: unknown.length === 0, obstacle };
}

/** The body of a routine works on its own copy of each VALUE argument. */
function copyValues({ scope, dummies, routine }: Instance): Statement[] {
  const at = routine.header;
  return dummies.flatMap(({ name, entity, isOptional }) => {
    if (entity.kind !== 'variable' || !scope.declarations.get(name)?.isValue) return [];
    const { variable } = entity;
    if (variable.fixedBy !== undefined) return [];
    const copy = scope.temporary(name, variable.type, [], variable.length);
    scope.settle(name, { kind: 'variable', variable: copy });
    scope.variables.get(name)?.push(copy);
    const copying = assignment(at, variableAt(at, copy), variableAt(at, variable));
    return isOptional ? when(at, { kind: 'present', ...at, type: 'logical', variable }, [copying]) : copying;
  });
}

/** Checks the body. What must come before it is known only once the routines that it contains are checked. */
export function checkRoutine(instance: Instance): () => void {
  const { scope, routine, unit } = instance;
  const copies = copyValues(instance);
  const body = checkBody(scope, unit.tree.body);
  return () => {
    routine.body = [...localDeclarations(scope, routine.header), ...copies, ...body];
    if (scope.contained) routine.lends = lentBy(scope, routine.parameters);
  };
}

export function lentBy(scope: Scope, parameters: readonly Variable[] = []): Set<Variable> {
  return new Set([...parameters, ...[...scope.variables.values()].flat()]);
}
