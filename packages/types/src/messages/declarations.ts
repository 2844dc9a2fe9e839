/** Messages about what statements and options say of names. */
import type { Type } from '@formula77/operations';
import { counted, error, type Message, typeNames, USE_EXTENDED, unsupported } from './wording.js';

const declaration = (message: string, help: string): Message => error('declaration', message, help);

export function undeclared(name: string): Message {
  return error(
    'undeclared',
    `${name} has no type, and IMPLICIT NONE is in force`,
    `declare it, as in REAL ${name}`,
  );
}

export function typedTwice(name: string): Message {
  return declaration(`${name} has a type already`, 'remove one of its declarations');
}

export function typedOtherwiseByOption(name: string, type: Type, option: Type): Message {
  const message = `${name} has the type "${type}" here, but "${option}" in the option "types"`;
  return declaration(message, 'make the two agree, or leave it out of "types"');
}

export function doubleComplexName(name: string): Message {
  const message = `the option "types" makes ${name} double complex, which FORTRAN 77 lacks`;
  return error('extension', message, USE_EXTENDED);
}

export function unknownKind(name: string): Message {
  const help = `define it first, as in INTEGER, PARAMETER :: ${name} = 8 for double precision, or 4 for single`;
  return error('not-constant', `the kind ${name} is not a named constant`, help);
}

export function unsupportedKind(type: Type, kind: number, line: number): Message {
  const help =
    'the kinds are 4 for INTEGER and LOGICAL, 4 and 8 for REAL and COMPLEX (COMPLEX*8 and *16), and 1 for CHARACTER';
  return unsupported(`${typeNames[type]} of kind ${kind}`, line, help);
}

export function declaredAfterValue(name: string): Message {
  return declaration(
    `${name} has its value already`,
    'declare its type and bounds first, and give it one value',
  );
}

export function lengthNotPositive(length: number): Message {
  return declaration(
    `a CHARACTER length must be at least 1, not ${length}`,
    'give a positive length, or (*)',
  );
}

export function lengthOfNumber(name: string): Message {
  return error(
    'unsupported',
    `only a CHARACTER name can be followed by a length, and ${name} is not one`,
    'put the size after the type, as in REAL*8',
  );
}

export function dimensionedTwice(name: string): Message {
  return declaration(`${name} has its bounds already`, 'remove one of its declarations');
}

export function emptyDimension(name: string, lower: number, upper: number): Message {
  const message = `the upper bound ${upper} of ${name} is less than its lower bound ${lower}`;
  return declaration(message, 'give each dimension at least one element');
}

export function rankTooHigh(name: string, most: number): Message {
  return declaration(`${name} has more than ${most} dimensions`, 'merge some of them');
}

export function misplacedAssumedSize(name: string): Message {
  const message = `only the last upper bound of a dummy argument or an input can be *`;
  return declaration(message, `give this dimension of ${name} a constant bound`);
}

export function resultNotScalar(name: string): Message {
  return error(
    'unsupported',
    `the result ${name} must be a single value`,
    'return each element from a FUNCTION of its own',
  );
}

export function lateImplicit(): Message {
  return declaration('IMPLICIT must come before every declaration but PARAMETER', 'move it up');
}

export function implicitWithNone(): Message {
  return declaration('IMPLICIT NONE cannot stand with another IMPLICIT statement', 'remove one of them');
}

export function letterTypedTwice(letter: string): Message {
  return declaration(`IMPLICIT has given the letter ${letter} a type already`, 'name each letter once');
}

export function notAProcedure(name: string): Message {
  const message = `${name} can be only one of an array, a result, EXTERNAL and INTRINSIC, and only once`;
  return declaration(message, 'remove one of its declarations');
}

export function notIntrinsic(name: string): Message {
  return declaration(`${name} is not an intrinsic function`, 'check the spelling, or name it in EXTERNAL');
}

export function nameInUse(name: string): Message {
  const help = `rename this statement function, or if ${name} is an array declare it with DIMENSION`;
  return declaration(`${name} is already the name of something else`, help);
}

export function repeatedDummy(name: string): Message {
  return declaration(`${name} appears twice in this heading`, 'give each dummy argument a name of its own');
}

export function attributeOfLocal(name: string, attribute: string): Message {
  return declaration(
    `${name} is not a dummy argument, so it has no ${attribute}`,
    `remove ${attribute}, or add the argument`,
  );
}

export function constantWithoutValue(name: string): Message {
  return declaration(`the PARAMETER ${name} has no value`, `write ${name} = and a constant`);
}

export function constantArray(name: string): Message {
  return error(
    'extension',
    `FORTRAN 77 does not let the array ${name} be a PARAMETER`,
    `use DATA, or ${USE_EXTENDED}`,
  );
}

export function cannotHaveValue(name: string): Message {
  const help = 'a dummy argument, a function, a named constant or an array of assumed size takes none';
  return declaration(`${name} cannot be given a value here`, help);
}

export function startedTwice(name: string): Message {
  return declaration(`${name} is given a starting value twice`, 'give each variable or element one value');
}

export function dataCount(wanted: number, given: number): Message {
  const message = `DATA has ${counted(given, 'value')} for ${counted(wanted, 'element')}`;
  return declaration(message, 'give one value for each; 3*0. stands for three zeros');
}

export function dataOutOfBounds(name: string): Message {
  return declaration(`this lies outside the bounds of ${name}`, 'correct it, or the declaration');
}

export function repeatNotPositive(): Message {
  return declaration('a repeat count must be at least 1', 'correct the count, or remove the value');
}

export function emptyLoop(): Message {
  return declaration('an implied DO in DATA must take at least one step', 'correct its bounds or its step');
}

export function bothSimpleAndArray(name: string): Message {
  return declaration(
    `${name} cannot name both a simple variable and an array`,
    'use another letter for one of them',
  );
}

export function basicRank(name: string, given: number): Message {
  const message = `the array ${name} can take one or two subscripts, not ${given}`;
  return error('argument-count', message, 'Minimal BASIC has only lists and tables: combine the subscripts');
}

export function lateDim(name: string): Message {
  return declaration(
    `${name} has been declared or used already`,
    'give an array one DIM, before any use of it',
  );
}

export function lateOptionBase(): Message {
  return declaration('OPTION BASE must come once, before every DIM and every use of an array', 'move it up');
}
