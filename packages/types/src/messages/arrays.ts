/** Messages about array expressions and derived types. */
import { counted, error, type Message } from './wording.js';

/** What a message calls an array that the text does not name. */
export const TEMPORARY_ARRAY = 'this array value';

// The details of the fault `subscript`.
export const SHAPES_DIFFER = 'the arrays differ in shape';
export const NO_SUCH_DIMENSION = 'DIM names no dimension of the array';
export const TOO_FEW_TO_RESHAPE = 'RESHAPE has too few elements for the shape';

const mismatch = (message: string, help: string): Message => error('type-mismatch', message, help);

const CONFORM = 'take sections of the same shape';

const rankName = (rank: number): string =>
  rank === 0 ? 'a single value' : `an array of ${counted(rank, 'dimension')}`;

export function ranksDiffer(first: number, second: number): Message {
  return mismatch(`${rankName(first)} does not match ${rankName(second)}`, CONFORM);
}

export function extentsDiffer(first: number, second: number): Message {
  return mismatch(`a dimension of ${counted(first, 'element')} does not match one of ${second}`, CONFORM);
}

export function assumedSizeWhole(name: string): Message {
  return mismatch(`the last upper bound of ${name} is not known`, `write it out, as in ${name}(1:N)`);
}

export function sizeOfAssumedSize(intrinsic: string): Message {
  return mismatch(
    `${intrinsic} cannot tell the last upper bound of an array declared with *`,
    'declare it with ":"',
  );
}

export function zeroStride(): Message {
  return mismatch('the stride of a section cannot be zero', 'leave it out for a stride of 1');
}

export function badVectorSubscript(): Message {
  return mismatch(
    'an array that is a subscript must be INTEGER, and have one dimension',
    'give a list such as [1, 3]',
  );
}

export function misplacedTriplet(): Message {
  return mismatch('a range with ":" can only be a subscript', 'declare the name before it as an array');
}

export function badMask(): Message {
  return mismatch('the mask of a WHERE must be a LOGICAL array', 'use IF for a single condition');
}

export function statementInWhere(): Message {
  return error('syntax', 'a WHERE holds only assignments and other WHEREs', 'move this statement out of it');
}

export function mixedConstructor(wanted: string, given: string): Message {
  const help = 'convert it, or name the type first, as in [REAL :: 1, 2.5]';
  return mismatch(`this list holds ${wanted} values, not ${given}`, help);
}

export function emptyConstructor(): Message {
  return mismatch('an empty list has no type', 'name one, as in [REAL ::]');
}

export function arrayArgument(name: string, parameter: string, wanted: string): Message {
  return mismatch(
    `the argument ${parameter} of ${name} must be ${wanted}`,
    'check the order of the arguments',
  );
}

export function argumentOfOtherType(name: string, dummy: string, wanted: string, given: string): Message {
  return mismatch(`${name} takes ${wanted} for ${dummy}, not ${given}`, 'pass a value of that type');
}

export function argumentRank(name: string, dummy: string, wanted: number, given: number): Message {
  return mismatch(
    `${name} takes ${rankName(wanted)} for ${dummy}, not ${rankName(given)}`,
    'pass a section of that rank',
  );
}

export function tooFewElements(name: string, dummy: string, wanted: number, given: number): Message {
  return mismatch(
    `${name} takes ${counted(wanted, 'element')} for ${dummy}, not ${given}`,
    'pass a longer section',
  );
}

export function partlyAssumedShape(name: string): Message {
  return error(
    'declaration',
    `some dimensions of ${name} have bounds, and some do not`,
    'write ":" for all, or for none',
  );
}

export function needsShape(name: string, rank: number): Message {
  const example = JSON.stringify(Array.from({ length: rank }, () => 3).join());
  return error(
    'bad-input',
    `nothing tells the shape of ${name}`,
    `give it in the option "shapes", such as ${example}`,
  );
}

export function initialShape(wanted: readonly number[], given: readonly number[]): Message {
  const room = wanted.length === 0 ? 'a single value' : `the shape (${wanted.join(', ')})`;
  const help = 'give one value for all elements, or an array of the same shape';
  return error('declaration', `an array of shape (${given.join(', ')}) does not fit ${room}`, help);
}

export function otherType(wanted: string, given: string): Message {
  return mismatch(`${given} cannot be assigned to ${wanted}`, 'assign each component');
}

export function unknownType(name: string): Message {
  return error('undeclared', `there is no type ${name}`, 'define it first, or USE the module that does');
}

export function noComponent(type: string, name: string): Message {
  return mismatch(`${type} has no component ${name}`, 'check the spelling; write MOD(A, B) for a remainder');
}

export function twoArrayParts(name: string): Message {
  return mismatch(`both ${name} and what it is a component of are arrays`, 'take one element of either');
}

export function missingComponent(type: string, name: string): Message {
  return error(
    'argument-count',
    `this ${type} lacks a value for ${name}`,
    'give one, or a default in the type',
  );
}

export function structureAsOperand(type: string): Message {
  return mismatch(`a ${type} cannot stand here`, 'name one of its components');
}
