/** Messages about functions and their arguments. */
import type { Type } from '@formula77/operations';
import { isArithmetic } from '../arithmetic.js';
import {
  CONVERSIONS,
  counted,
  eitherOf,
  error,
  type Message,
  tolerable,
  typeNames,
  USE_EXTENDED,
  unsupported,
} from './wording.js';

export function unknownFunction(name: string): Message {
  const help =
    'check the spelling, declare the array with DIMENSION, or define the function before it is used';
  return tolerable(
    error('unknown-function', `${name} is neither a known function nor a declared array`, help),
  );
}

export function unknownBasicFunction(name: string): Message {
  const help = name.startsWith('FN')
    ? `put DEF ${name} on an earlier line`
    : 'an array has a name of one letter, and a function of your own is FNA to FNZ';
  return error('unknown-function', `${name} is not a known function`, help);
}

export function scalarWithArguments(name: string): Message {
  const help = `write ${name}*(...) to multiply, or declare the array with DIMENSION`;
  return error('unknown-function', `${name} is a single value, not an array or a function`, help);
}

export function dummyWithArguments(name: string, isOfEntry: boolean): Message {
  const remedy = isOfEntry
    ? `add a routine named ${name}`
    : 'pass it a function that EXTERNAL or INTRINSIC names';
  const help = `declare it with DIMENSION, or ${remedy}`;
  return error('unknown-function', `the dummy argument ${name} is neither an array nor a function`, help);
}

export function extendedIntrinsic(name: string): Message {
  return error(
    'extension',
    `FORTRAN 77 has no intrinsic function ${name}`,
    `define it yourself, or ${USE_EXTENDED}`,
  );
}

export function recursion(name: string, line: number): Message {
  return unsupported(`the recursive call of ${name}`, line, 'write the recursion as a loop');
}

export function callInDeclaration(name: string): Message {
  return error(
    'not-constant',
    `a declaration cannot call ${name}`,
    'compute the value in an assignment instead',
  );
}

export function functionWithoutArguments(name: string): Message {
  const help = `write ${name}(...), or give the variable another name`;
  return error('argument-count', `${name} is a function here, and needs an argument list`, help);
}

export function argumentCount(name: string, given: number, least: number, most: number): Message {
  let wanted = counted(least, 'argument');
  if (most > least) wanted = `${least} ${Number.isFinite(most) ? `to ${most}` : 'or more'} arguments`;
  const help = given > most ? 'remove the extra arguments' : 'give every argument that it needs';
  return error('argument-count', `${name} takes ${wanted}, not ${given}`, help);
}

export function kindArgument(name: string): Message {
  return error(
    'argument-count',
    `${name} takes no kind argument in FORTRAN 77`,
    `remove it, or ${USE_EXTENDED}`,
  );
}

export function wrongKeyword(name: string, keyword: string, parameters: readonly string[]): Message {
  const keywords = parameters.filter((each) => each !== '...').map((each) => each.replace('?', ''));
  const help = `give each argument once, in order or under the keyword ${eitherOf(keywords)}`;
  return error('argument-count', `${name} has no place left for an argument ${keyword}`, help);
}

export function keywordForOther(name: string): Message {
  const message = `${name} is neither an intrinsic function nor a routine, and only those take keywords`;
  return error('unsupported', message, 'give the arguments in order, without keywords');
}

function conversionHelp(from: Type, to: Type): string {
  if (!isArithmetic(from) || !isArithmetic(to)) return `pass a value of type ${typeNames[to]}`;
  return `arguments are never converted: write ${CONVERSIONS[to]}(...) around this one`;
}

export function mixedArguments(name: string, first: Type, other: Type, extendedMixes: boolean): Message {
  const message = `the arguments of ${name} must have one type, not ${typeNames[first]} and ${typeNames[other]}`;
  const wider = first === 'integer' || other === 'double' ? other : first;
  const help =
    isArithmetic(first) && isArithmetic(other)
      ? `convert them to one type, as with ${CONVERSIONS[wider]}(...)`
      : 'pass values of one type';
  return error('type-mismatch', message, extendedMixes ? `${help}, or ${USE_EXTENDED}` : help);
}

/** `generic` is a name of the same function that does take the type. */
export function intrinsicArgument(
  name: string,
  type: Type,
  taken: readonly Type[],
  generic?: string,
): Message {
  const types = eitherOf([...new Set(taken)].map((each) => typeNames[each]));
  const help =
    generic && generic !== name ? `use the generic name ${generic}` : conversionHelp(type, taken[0]);
  return error('type-mismatch', `${name} takes ${types} arguments, not ${typeNames[type]}`, help);
}

export function argumentType(name: string, position: number, wanted: Type, given: Type): Message {
  const message = `argument ${position + 1} of ${name} must be ${typeNames[wanted]}, not ${typeNames[given]}`;
  return error('type-mismatch', message, conversionHelp(given, wanted));
}

export function arrayForScalar(name: string, dummy: string): Message {
  const help = `pass one element, or declare ${dummy} as an array in ${name}`;
  return error('type-mismatch', `${name} takes a single value for ${dummy}, not an array`, help);
}

export function scalarForArray(name: string, dummy: string): Message {
  const help = 'pass the name of a declared array, or the element at which to start';
  return error('type-mismatch', `${name} takes an array for ${dummy}`, help);
}

export function harmlessMismatch({ message, help }: Message): Message {
  return {
    severity: 'warning',
    code: 'argument-mismatch',
    message,
    help: `it is passed as a compiler would pass it; ${help}`,
  };
}

export function valueForFunction(name: string, dummy: string): Message {
  const help = 'pass the name of a function, and list that name in EXTERNAL or INTRINSIC';
  return error('type-mismatch', `${name} takes a function for ${dummy}`, help);
}

export function undeclaredProcedure(name: string): Message {
  const message = `the function ${name} cannot be passed unless EXTERNAL or INTRINSIC names it`;
  return error('declaration', message, 'add that statement; a statement function cannot be passed at all');
}

export function unpassableIntrinsic(name: string): Message {
  const help = 'pass a specific name such as ALOG, or a FUNCTION that calls this one';
  return error('declaration', `the intrinsic ${name} cannot be passed as an argument`, help);
}

interface Sized {
  readonly type: Type;
  readonly length?: number;
}

const spelled = ({ type, length }: Sized): string =>
  typeNames[type] + (length === undefined ? '' : `*${length}`);

export function resultDeclaredOtherwise(name: string, declared: Sized, actual: Sized): Message {
  const message = `${name} returns ${spelled(actual)}, but is declared ${spelled(declared)} here`;
  return error('type-mismatch', message, `declare it ${spelled(actual)}, or leave it undeclared`);
}

export function signatureNotNumeric(name: string): Message {
  const help = `give ${name} only the types "double", "real" and "integer" in the option "functions"`;
  return error('type-mismatch', 'a BASIC function takes and returns numbers', help);
}

export function sideEffect(name: string, variable: string): Message {
  const message = `${name} assigns to ${variable}, which appears elsewhere in the same statement`;
  return error('side-effect', message, `call ${name} in a statement of its own`);
}

export function constantDefined(name: string, dummy: string): Message {
  const message = `${name} assigns to its argument ${dummy}, and this is a constant`;
  return error('side-effect', message, 'assign the constant to a variable, and pass that');
}

export function dummyDefined(dummy: string): Message {
  const message = `this call assigns to ${dummy}, a dummy argument of the statement function`;
  return error('side-effect', message, 'make the statement function a FUNCTION');
}

export function callMayBeSkipped(name: string, leavesUndefined: boolean): Message {
  const outcome = leavesUndefined ? 'the argument is undefined' : 'the argument keeps its value';
  return {
    severity: 'warning',
    code: 'call-may-be-skipped',
    message: `${name} assigns to an argument, but a compiler need not evaluate this call`,
    help: `where it is skipped ${outcome}: call ${name} in a statement of its own`,
  };
}

/** A call whose arguments do not match its callee can wait until a row reaches it. */
export const mismatch: (message: Message) => Message = tolerable;

export function missingArgument(name: string, dummy: string): Message {
  return error(
    'argument-count',
    `${name} needs an argument for ${dummy}`,
    `give one, or declare ${dummy} OPTIONAL`,
  );
}

export function labelMismatch(name: string, wantsLabel: boolean): Message {
  const message = wantsLabel ? `${name} takes a label here` : `${name} takes no label here`;
  return error('type-mismatch', message, 'pass a label, as in *10, for each * among the dummy arguments');
}

export function notAFunction(name: string): Message {
  return mismatch(
    error('type-mismatch', `${name} is a SUBROUTINE, and has no value`, `write CALL ${name}(...)`),
  );
}

export function notASubroutine(name: string): Message {
  return mismatch(
    error('type-mismatch', `${name} is not a SUBROUTINE`, 'use it in an expression, without CALL'),
  );
}

export function noSpecific(name: string): Message {
  const help = 'the type, kind and rank of each argument must be those of one of its routines';
  return mismatch(
    error('type-mismatch', `no routine of the generic name ${name} takes these arguments`, help),
  );
}

export function presentOfOther(): Message {
  return error(
    'type-mismatch',
    'PRESENT takes the name of one OPTIONAL dummy argument',
    'declare the argument OPTIONAL',
  );
}

/** No call that is correct reaches a use of it, so this is only ever a row's fault. */
export function absentArgument(name: string): Message {
  return { ...error('unsupported', `the procedure ${name} is not PRESENT`, 'pass one'), tolerated: 'always' };
}

export function dummyOfOtherEntry(name: string, entry: string): Message {
  return {
    ...error('unsupported', `${name} is not an argument of ${entry}`, `add it to those of ${entry}`),
    tolerated: 'always',
  };
}
