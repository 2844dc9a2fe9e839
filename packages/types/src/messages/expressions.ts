/** Messages about literals, operators, references and constant expressions. */
import type { FaultCode, Type } from '@formula77/operations';
import type { BinaryOperator, UnaryOperator } from '@formula77/syntax';
import { isComplex } from '../arithmetic.js';
import { counted, error, type Message, typeNames, USE_EXTENDED } from './wording.js';

const LITERAL_REMEDIES: Readonly<Partial<Record<Type, string>>> = {
  integer:
    'an INTEGER constant is at most 2147483647, and a sign is no part of it: add "." or "D0" to make it real',
  real: 'a REAL is at most about 3.4E38: write it with a D exponent, for DOUBLE PRECISION',
};

export function literalTooLarge(type: Type): Message {
  const help =
    LITERAL_REMEDIES[type] ?? 'a DOUBLE PRECISION value is at most about 1.8D308: rescale the formula';
  return error('constant-range', `this constant is too large for ${typeNames[type]}`, help);
}

export function suffixAfterD(): Message {
  return error(
    'syntax',
    'a constant with a D exponent cannot have a kind suffix',
    'write E for D, or drop the suffix',
  );
}

export function complexPart(type: Type): Message {
  const message = `a part of a complex constant cannot be ${typeNames[type]}`;
  return error('type-mismatch', message, 'each part is an INTEGER or a real constant');
}

function operandRemedy(operator: BinaryOperator | UnaryOperator, type: Type): string {
  const isEquality = operator === '.EQ.' || operator === '.NE.';
  if (operator === '//') return '// joins CHARACTER values; divide with a single /';
  if (['.NOT.', '.AND.', '.OR.', '.EQV.', '.NEQV.'].includes(operator)) {
    return `${operator} takes LOGICAL values: compare first, as in X .NE. 0, or declare the name LOGICAL`;
  }
  if (isEquality) return 'compare LOGICAL values with .EQV. or .NEQV.';
  if (isComplex(type)) return 'complex values have no order: compare their ABS, or their parts';
  if (type === 'character' && operator === '+') return 'join CHARACTER values with //';
  return operator.startsWith('.')
    ? `${operator} compares two numbers or two strings`
    : `${operator} takes numbers`;
}

export function wrongOperand(operator: BinaryOperator | UnaryOperator, type: Type): Message {
  const message = `"${operator}" does not take ${typeNames[type]} operands`;
  return error('type-mismatch', message, operandRemedy(operator, type));
}

export function doubleWithComplex(): Message {
  const message = 'FORTRAN 77 does not allow DOUBLE PRECISION and COMPLEX in one operation';
  return error(
    'double-complex',
    message,
    `convert the DOUBLE PRECISION operand with REAL(...), or ${USE_EXTENDED}`,
  );
}

export function numberWithString(): Message {
  return error(
    'type-mismatch',
    'a number cannot be compared with a string',
    'compare two numbers, or two strings',
  );
}

export function stringForNumber(): Message {
  const help = 'a BASIC string stands alone, without parentheses, or is compared with = or <>';
  return error('type-mismatch', 'a number is needed here, not a string', help);
}

export function stringsOrdered(): Message {
  return error('type-mismatch', 'Minimal BASIC gives strings no order', 'compare strings with = or <>');
}

export function assumedLengthJoined(name: string): Message {
  const message = `FORTRAN 77 concatenates ${name}, of length (*), only in an assignment to a CHARACTER variable`;
  return error('extension', message, `assign the joined string to a variable first, or ${USE_EXTENDED}`);
}

export function notInteger(role: string, type: Type): Message {
  const help = 'convert it with INT or NINT, or declare the name INTEGER';
  return error('type-mismatch', `${role} must be INTEGER, not ${typeNames[type]}`, help);
}

export function notLogical(role: string, type: Type): Message {
  const help = 'write a comparison, such as X .NE. 0, or declare the name LOGICAL';
  return error('type-mismatch', `${role} must be LOGICAL, not ${typeNames[type]}`, help);
}

export function wholeArray(name: string): Message {
  const help = `name one element, as in ${name}(1); only a FUNCTION takes a whole array`;
  return error('type-mismatch', `the array ${name} needs subscripts here`, help);
}

export function subscriptCount(name: string, rank: number, given: number): Message {
  const message = `the array ${name} takes ${counted(rank, 'subscript')}, not ${given}`;
  return error('argument-count', message, 'give one subscript for each dimension');
}

export function substringParent(): Message {
  const message = 'only a CHARACTER variable or array element has substrings';
  return error(
    'type-mismatch',
    message,
    'declare the name CHARACTER, or assign the value to such a variable first',
  );
}

export function substringOfConstant(name: string): Message {
  const message = `FORTRAN 77 allows no substring of the named constant ${name}`;
  return error('extension', message, `give ${name} its value in DATA, or ${USE_EXTENDED}`);
}

export function notConstant(role: string): Message {
  const help = 'use only literals and the names of earlier PARAMETERs';
  return error('not-constant', `${role} must be constant, and this is not`, help);
}

export function extendedConstant(role: string): Message {
  const message = `FORTRAN 77 allows no function, and no exponent but an INTEGER, in ${role}`;
  return error('not-constant', message, `write the value out, or ${USE_EXTENDED}`);
}

export function faultInConstant(role: string, fault: FaultCode): Message {
  const code = fault === 'overflow' ? 'constant-range' : 'not-constant';
  return error(code, `${role} has no value: this raises the fault "${fault}"`, 'correct the expression');
}

export function misplacedBoz(): Message {
  return error('type-mismatch', 'a BOZ constant has no type here', 'convert it with INT, REAL or DBLE');
}

export function stringInNumber(name: string): Message {
  return error(
    'type-mismatch',
    `FORTRAN 77 does not let DATA put characters in the number ${name}`,
    `declare ${name} CHARACTER, or ${USE_EXTENDED}`,
  );
}

export function notScalar(): Message {
  return error('type-mismatch', 'a single value is needed here', 'name one element or component');
}
