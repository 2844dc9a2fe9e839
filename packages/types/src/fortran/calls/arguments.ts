/** Matches the arguments of a call to a routine's dummy arguments. None is ever converted (15.9). */
import type { Type } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { sizeOf } from '../../arrays.js';
import * as messages from '../../messages/index.js';
import { constant, isUnknown, isWholeArray } from '../../nodes.js';
import type { Expression, Statement, Variable } from '../../tree.js';
import { passAggregate } from '../arrays/passing.js';
import { homeOf } from '../association.js';
import { headingOf, type RoutineUnit, UNKNOWN } from '../entities.js';
import { quantityOf } from '../expressions/requirements.js';
import {
  isExpression,
  isFailure,
  type Operand,
  type ProcedureName,
  type Quantity,
  rankOf,
} from '../operands.js';
import type { Scope } from '../scope.js';
import type { Dummy, Instance, Passed } from '../units/instance.js';

export type CallSite = syntax.Application | syntax.CallStatement;

/** A checked argument. */
export type Actual = Operand | syntax.AlternateReturn;

/** The arguments of the typed tree, and the statements that must run around the call. */
export interface Passing {
  readonly args: Expression[];
  readonly before: Statement[];
  readonly after: Statement[];
}

/** A call whose callee is settled. Each list has a place for each dummy argument. */
export interface Match {
  readonly instance: Instance;
  readonly actuals: readonly (Actual | undefined)[];
  /** Those of `actuals` that are values. */
  readonly values: readonly (Quantity | undefined)[];
}

/** Puts each argument that has a keyword at its dummy argument's position. */
function inOrder(
  scope: Scope,
  site: CallSite,
  unit: RoutineUnit,
  given: Actual[],
): Match['actuals'] | undefined {
  const names = headingOf(unit).parameters.map((dummy) => (dummy === '*' ? dummy : dummy.name));
  if (given.length > names.length) {
    scope.report(
      site,
      messages.mismatch(messages.argumentCount(unit.name, given.length, names.length, names.length)),
    );
    return undefined;
  }
  const slots = names.map((_, position) => (position < site.args.length ? given[position] : undefined));
  for (const [index, { name }] of site.keywords?.entries() ?? []) {
    const position = names.indexOf(name.name);
    if (position < 0 || slots[position] !== undefined) {
      scope.report(name, messages.mismatch(messages.wrongKeyword(unit.name, name.name, names)));
      return undefined;
    }
    slots[position] = given[site.args.length + index];
  }
  return slots;
}

const UNPASSABLE: ReadonlySet<string> = new Set(['convert', 'max', 'min', 'character', 'characterCode']);

/** 8.7 and 8.8: a procedure that is passed is named in EXTERNAL, or is a specific name in INTRINSIC. */
function objectionToPassing(scope: Scope, { name, procedure }: ProcedureName): messages.Message | undefined {
  const home = homeOf(scope, name);
  if (home.scope.dummies.has(name) || (procedure.kind === 'routine' && procedure.host)) return undefined;
  if (home.scope.declarationOf(home.name)?.procedure === undefined) return messages.undeclaredProcedure(name);
  if (procedure.kind !== 'intrinsic') return undefined;
  const { row, forms } = procedure;
  const isSpecific = forms.some((form) => form.names.includes(name) && form.result !== 'logical');
  const isPassable = isSpecific && 'operation' in row && !UNPASSABLE.has(row.operation);
  return isPassable ? undefined : messages.unpassableIntrinsic(name);
}

function passedAs(scope: Scope, actual: Actual | undefined): Passed {
  if (actual?.kind !== 'procedure') return undefined;
  const objection = actual.procedure.kind === 'unknown' ? undefined : objectionToPassing(scope, actual);
  if (objection === undefined) return actual.procedure;
  scope.report(actual, objection);
  return UNKNOWN;
}

/** Whether each dummy argument has an actual argument or can do without, and can be used at all. */
function isComplete(scope: Scope, site: CallSite, { instance, actuals }: Match): boolean {
  const { dummies, unit } = instance;
  const missing = dummies.find((dummy, position) => actuals[position] === undefined && !dummy.isOptional);
  if (missing !== undefined) {
    const count = actuals.filter((actual) => actual !== undefined).length;
    const message = dummies.some(({ isOptional }) => isOptional)
      ? messages.missingArgument(unit.name, missing.name)
      : messages.argumentCount(unit.name, count, dummies.length, dummies.length);
    scope.report(site, messages.mismatch(message));
  }
  if (instance.obstacle !== undefined) scope.session.tell(instance.obstacle);
  return missing === undefined && instance.obstacle === undefined;
}

/** Absent after an error. The callee's body is not reached by this. */
export function match(scope: Scope, site: CallSite, unit: RoutineUnit, given: Actual[]): Match | undefined {
  const actuals = inOrder(scope, site, unit, given);
  const instance =
    actuals &&
    scope.library.instanceOf(
      unit,
      actuals.map((actual) => passedAs(scope, actual)),
    );
  if (actuals === undefined || instance === undefined) return undefined;
  const values = actuals.map((actual) => {
    const isValue = actual !== undefined && actual.kind !== 'procedure' && actual.kind !== 'alternate-return';
    return isValue ? quantityOf(scope, actual) : undefined;
  });
  const matched = { instance, actuals, values };
  return isComplete(scope, site, matched) ? matched : undefined;
}

/** Whether it is an ELEMENTAL routine that is to be called for each element of some arrays. */
export function isElemental({ instance, values }: Match): boolean {
  const hasArray = values.some((value) => value !== undefined && rankOf(value) > 0);
  return hasArray && instance.unit.tree.prefixes.includes('ELEMENTAL');
}

export function hasType(
  scope: Scope,
  callee: string,
  position: number,
  actual: Expression,
  type: Type,
): boolean {
  if (isUnknown(actual)) return false;
  if (actual.type === type) return true;
  scope.report(actual, messages.mismatch(messages.argumentType(callee, position, type, actual.type)));
  return false;
}

/** An array is passed whole, or from one of its elements or characters on (15.9.3.3). */
function objectionToRank(callee: string, actual: Expression, dummy: Variable): messages.Message | undefined {
  if (dummy.dimensions.length === 0)
    return isWholeArray(actual) ? messages.arrayForScalar(callee, dummy.name) : undefined;
  const whole = actual.kind === 'substring' ? actual.parent : actual;
  const isArray = whole.kind === 'element' || isWholeArray(whole);
  return isArray ? undefined : messages.scalarForArray(callee, dummy.name);
}

/** What a dummy argument takes, where the actual argument is something else. */
function objectionToKind(
  callee: string,
  actual: Actual | undefined,
  dummy: Dummy,
): messages.Message | undefined {
  if (
    actual === undefined ||
    (actual.kind !== 'alternate-return' && isExpression(actual) && isUnknown(actual))
  )
    return undefined;
  if ((dummy.takes === 'label') !== (actual.kind === 'alternate-return')) {
    return messages.labelMismatch(callee, dummy.takes === 'label');
  }
  return dummy.takes === 'procedure' && actual.kind !== 'procedure'
    ? messages.valueForFunction(callee, dummy.name)
    : undefined;
}

/** A single value as it is, and of a whole array the first element, if its subscripts are constants. */
function oneElement(actual: Expression): Expression | undefined {
  if (actual.kind !== 'variable' || !isWholeArray(actual)) return actual;
  const { variable } = actual;
  const subscripts = variable.dimensions.map(({ lower }) => lower);
  if (subscripts.some(({ kind }) => kind !== 'constant')) return undefined;
  const offset = sizeOf(variable.dimensions) === undefined ? undefined : 0;
  return { ...actual, kind: 'element', subscripts, offset };
}

/** The INTEGER 0 has the bits of the REAL one. */
function isZeroForReal({ session }: Scope, actual: Expression, { type, dimensions }: Variable): boolean {
  const isZero = actual.kind === 'constant' && actual.type === 'integer' && actual.value === 0;
  return isZero && type === session.promoted('real') && dimensions.length === 0;
}

function passValue(
  scope: Scope,
  site: CallSite,
  position: number,
  actual: Expression | undefined,
  dummy: Variable,
  hasInterface: boolean,
): Expression {
  const { name } = site.callee;
  if (actual === undefined) return { kind: 'absent', start: site.start, end: site.end, type: dummy.type };
  // A compiler that sees no interface only passes an address, so some mismatches in old code do no harm.
  const isLenient = scope.session.isExtended && !hasInterface;
  if (isLenient && isZeroForReal(scope, actual, dummy)) {
    scope.report(
      actual,
      messages.harmlessMismatch(messages.argumentType(name, position, dummy.type, 'integer')),
    );
    return constant(actual, dummy.type, 0);
  }
  if (!hasType(scope, name, position, actual, dummy.type)) return actual;
  const objection = objectionToRank(name, actual, dummy);
  const element = objection && isLenient ? oneElement(actual) : undefined;
  if (objection && element) {
    scope.report(actual, messages.harmlessMismatch(objection));
    return element;
  }
  if (objection) scope.report(actual, messages.mismatch(objection));
  return actual;
}

/** `values` are the match's own, or one element of each. The callee is reached unless the call is excused. */
export function pass(
  scope: Scope,
  site: CallSite,
  { instance, actuals }: Match,
  values: Match['values'],
): Passing {
  const passing: Passing = { args: [], before: [], after: [] };
  const { findings } = scope.session.capture(() => {
    for (const [position, dummy] of instance.dummies.entries()) {
      const objection = objectionToKind(site.callee.name, actuals[position], dummy);
      if (objection !== undefined) scope.report(actuals[position] as Actual, messages.mismatch(objection));
      if (dummy.takes !== 'value' || passAggregate(scope, site, values[position], dummy, passing)) continue;
      if (dummy.entity.kind !== 'variable') continue;
      const actual = values[position] as Expression | undefined;
      passing.args.push(
        passValue(scope, site, position, actual, dummy.entity.variable, instance.unit.host !== undefined),
      );
    }
  });
  for (const finding of findings) scope.session.tell(finding);
  const isKnown = !actuals.some(isFailure);
  const isSound = findings.every(({ severity }) => severity === 'warning');
  if ((isSound && isKnown) || !scope.session.toleratesUnsupported) scope.library.reach(instance);
  return passing;
}
