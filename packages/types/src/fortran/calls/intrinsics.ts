/** Matches a call of an intrinsic function to one of its forms (15.3). */
import type { Type } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { commonType, isArithmetic, isComplex, isFloating, partOf, withKind } from '../../arithmetic.js';
import type { Form, Intrinsic } from '../../intrinsics/intrinsic.js';
import { fortranIntrinsics, type NamedIntrinsic } from '../../intrinsics/table.js';
import * as messages from '../../messages/index.js';
import { constant, converted, declaredLength, failed, isUnknown, operation } from '../../nodes.js';
import type { Expression } from '../../tree.js';
import { integerValue } from '../expressions/constants.js';
import { typeOfKind } from '../expressions/kinds.js';
import { requireLogical } from '../expressions/requirements.js';
import { COMPLEX_SINCE_2008 } from '../lacking.js';
import type { Operand } from '../operands.js';
import type { Scope } from '../scope.js';

interface Arguments {
  /** Those that share a type, each at its parameter's position. An optional one may be absent. */
  readonly values: (Expression | undefined)[];
  kind?: Expression;
  /** The one for a parameter that has a type of its own. */
  last?: Expression;
}

/** The argument of a call that gives a kind. */
export function kindArgument(
  { parameters }: Intrinsic,
  call: syntax.Application,
): syntax.Expression | undefined {
  const position = parameters.indexOf('KIND?');
  if (position < 0) return undefined;
  return call.args[position] ?? call.keywords?.find(({ name }) => name.name === 'KIND')?.value;
}

/** The type that a BOZ constant or an INTEGER literal of kind 8 takes as an argument of this call. */
export function conversionType(
  scope: Scope,
  call: syntax.Application,
  { row, forms }: NamedIntrinsic,
  args: Operand[],
): Type | undefined {
  const isConversion = 'operation' in row && row.operation === 'convert';
  const isBoz = args.some((arg) => arg.kind === 'untyped' && arg.literal.kind === 'boz');
  if (!isConversion)
    return isBoz && forms.every(({ argument }) => argument === 'integer') ? 'integer' : undefined;
  const kind = kindArgument(row, call) && args.at(-1);
  const { result } = forms[0];
  const type = kind?.kind === 'constant' ? withKind(result, kind.value as number) : result;
  return type && scope.session.promoted(isComplex(type) ? partOf(type) : type);
}

const isRequired = (parameter: string): boolean => !parameter.endsWith('?') && parameter !== '...';

const isVariadic = ({ parameters }: Intrinsic): boolean => parameters.at(-1) === '...';

/** Puts each argument that has a keyword at its parameter's position. */
function inOrder(
  scope: Scope,
  call: syntax.Application,
  row: Intrinsic,
  args: Expression[],
): Arguments['values'] | undefined {
  if (call.keywords === undefined) return args;
  const slots: Arguments['values'] = args.slice(0, call.args.length);
  for (const [index, { name }] of call.keywords.entries()) {
    const position = row.parameters.findIndex((parameter) => parameter.replace('?', '') === name.name);
    if (position < 0 || slots[position] !== undefined) {
      scope.report(name, messages.wrongKeyword(call.callee.name, name.name, row.parameters));
      return undefined;
    }
    slots[position] = args[call.args.length + index];
  }
  return Array.from(slots);
}

function sorted(
  scope: Scope,
  call: syntax.Application,
  callee: NamedIntrinsic,
  args: Expression[],
): Arguments | undefined {
  const { row, name } = callee;
  const slots = inOrder(scope, call, row, args);
  if (slots === undefined) return undefined;
  const parameters = name === row.name ? row.parameters : row.parameters.filter(isRequired);
  const most = isVariadic(row) ? Number.POSITIVE_INFINITY : parameters.length;
  const lacksOne = parameters.some((parameter, at) => isRequired(parameter) && slots[at] === undefined);
  if (lacksOne || args.length === 0 || slots.length > most) {
    const least = Math.max(parameters.filter(isRequired).length, 1);
    const takesKind = parameters.at(-1) === 'KIND?' && !scope.session.isExtended;
    scope.report(call, messages.argumentCount(name, args.length, least, takesKind ? most - 1 : most));
    return undefined;
  }
  const last = parameters.length - 1;
  if (slots.length <= last) return { values: slots };
  if (row.last !== undefined) return { values: slots.slice(0, last), last: slots[last] };
  if (parameters[last] !== 'KIND?') return { values: slots };
  if (scope.session.isExtended || call.keywords) return { values: slots.slice(0, last), kind: slots[last] };
  scope.report(call.args[last], messages.kindArgument(name));
  return undefined;
}

/**
 * Whether this is CMPLX or DCMPLX of a real and an imaginary part, which are not complex themselves (note
 * 4).
 */
function joinsParts(row: Intrinsic, values: readonly Expression[]): boolean {
  return values.length === 2 && 'operation' in row && row.operation === 'convert';
}

/** The type to which gfortran brings arguments of several types, where it does. */
function mixedType({ name, row, forms }: NamedIntrinsic, values: Expression[]): Type | undefined {
  const types = values.map(({ type }) => type);
  if (joinsParts(row, values)) {
    return types.every((type) => isArithmetic(type) && !isComplex(type))
      ? types.reduce(commonType)
      : undefined;
  }
  if (row.mixesPrecisions !== true || !types.every(isFloating)) return undefined;
  if (name === row.name) return 'double';
  const [{ argument }] = forms;
  return isVariadic(row) && isFloating(argument) ? argument : undefined;
}

/** The one type of the arguments. Only `f77-extended` converts some to reach it. */
function sharedType(scope: Scope, callee: NamedIntrinsic, values: Expression[]): Type | undefined {
  const [{ type }] = values;
  const odd = values.find((value) => value.type !== type);
  const mixed = mixedType(callee, values);
  if (odd === undefined) {
    // As in gfortran, AMAX1 and its kin convert even where no argument has their precision.
    const converts = scope.session.isExtended && callee.name !== callee.row.name && isVariadic(callee.row);
    return converts && mixed ? scope.session.promoted(mixed) : type;
  }
  if (mixed !== undefined && scope.session.isExtended) return mixed;
  scope.report(odd, messages.mixedArguments(callee.name, type, odd.type, mixed !== undefined));
  return undefined;
}

function formOf(scope: Scope, callee: NamedIntrinsic, values: Expression[]): Form | undefined {
  const { session } = scope;
  const type = sharedType(scope, callee, values);
  if (type === undefined) return undefined;
  const forms = joinsParts(callee.row, values)
    ? callee.forms.filter(({ argument }) => !isComplex(argument))
    : callee.forms;
  const form = forms.find(({ argument }) => session.promoted(argument) === type);
  if (form !== undefined) return form;
  if (isComplex(type) && session.isExtended && COMPLEX_SINCE_2008.has(callee.name)) {
    scope.refuse(values[0], `${callee.name} of a complex value`, 'write it with EXP or LOG');
    return undefined;
  }
  const taken = forms
    .filter(({ argument }) => argument !== 'double-complex' || session.isExtended || callee.isExtension)
    .map(({ argument }) => session.promoted(argument));
  const generic = callee.row.forms.some(({ argument }) => argument === type) ? callee.row.name : undefined;
  scope.report(values[0], messages.intrinsicArgument(callee.name, type, taken, generic));
  return undefined;
}

function resultType(scope: Scope, form: Form, kind: Expression | undefined): Type | undefined {
  if (kind === undefined) return scope.session.promoted(form.result);
  return typeOfKind(scope, kind, form.result, integerValue(scope, kind, 'a kind'));
}

/** The inquiries, whose value is settled by checking. Absent for any other call. */
function inquiry(
  scope: Scope,
  row: Intrinsic,
  { values: slots, last }: Arguments,
): number | 'failed' | undefined {
  const [first] = slots as Expression[];
  if ('inquire' in row) {
    const value = last && integerValue(scope, last, `an argument of ${row.name}`);
    return last && value === undefined ? 'failed' : row.inquire(first.type, value);
  }
  if ('select' in row) {
    const values = slots.map((slot) => (slot ? integerValue(scope, slot, `an argument of ${row.name}`) : 0));
    return values.includes(undefined) ? 'failed' : row.select(...(values as number[]), 0);
  }
  // Note 11: LEN does not read a variable. In `f77` it is a call all the same, and so is not constant.
  const asksLength = 'operation' in row && row.operation === 'length' && first.kind === 'variable';
  return asksLength && (scope.session.isExtended || !scope.isSpecifying) ? declaredLength(first) : undefined;
}

function lastOperand(scope: Scope, { name, row }: NamedIntrinsic, last: Expression): Expression {
  const type = row.last as Type;
  if (row.parameters.at(-1) === 'MASK') return requireLogical(scope, last, 'a mask');
  if (last.type === type || (isFloating(type) && isFloating(last.type))) return converted(last, type);
  scope.report(last, messages.argumentType(name, row.parameters.length - 1, type, last.type));
  return failed(last, [last], type);
}

/** ATAN(Y, X) is ATAN2(Y, X). */
function forCount(scope: Scope, callee: NamedIntrinsic, count: number): NamedIntrinsic {
  const { name, row } = callee;
  const takesTwo = count === 2 && name === row.name && scope.session.isExtended;
  return (takesTwo && row.withTwo && fortranIntrinsics.get(row.withTwo)) || callee;
}

export function callIntrinsic(
  scope: Scope,
  call: syntax.Application,
  named: NamedIntrinsic,
  args: Expression[],
): Expression {
  const callee = forCount(scope, named, args.length);
  const { row, name } = callee;
  const given = sorted(scope, call, callee, args);
  if (given === undefined || args.some(isUnknown)) return failed(call, args);
  const values = given.values.filter((value) => value !== undefined);
  const form = formOf(scope, callee, values);
  const type = form && resultType(scope, form, given.kind);
  if (form === undefined || type === undefined) return failed(call, args);

  const answer = inquiry(scope, row, given);
  if (typeof answer === 'number') return constant(call, type, answer);
  if (answer === 'failed' || !('operation' in row)) return failed(call, [], type);

  const isJoin = joinsParts(row, values);
  const operandType = isJoin ? partOf(type) : scope.session.promoted(form.argument);
  const operands = values.map((value) => converted(value, operandType));
  if (given.last !== undefined) operands.push(lastOperand(scope, callee, given.last));
  const node = operation(call, isJoin ? 'complex' : row.operation, type, operands);
  node.intrinsic = name;
  return node;
}
