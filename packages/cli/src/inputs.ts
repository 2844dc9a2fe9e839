/** The formula's inputs: their values from NAME=VALUE, and what to say of a value that does not fit. */

import type { Type, Value } from '@formula77/operations';
import { checkBlock, checkExpression, typeNames } from '@formula77/types';
import type { InputDescription, Inputs } from 'formula77';
import { badInput, type CommandError, type Problem, quote, wrongCall } from './errors.js';
import { arrayOf, byName, inputNamed, splitAssignment } from './names.js';
import { blockOf, type FormulaSource, ONE_FLAG_A_FILE } from './source.js';
import type { Terminal } from './terminal.js';
import { dropsDigits, parseValue, Refusal } from './values.js';

export type Input = InputDescription;

export type Constants = Map<string, Inputs[string]>;

export function isAssignment(operand: string): boolean {
  return splitAssignment(operand) !== undefined;
}

/** The values that NAME=VALUE operands give, each read straight to its input's type. */
export function readConstants(
  operands: readonly string[],
  inputs: readonly Input[],
  source: FormulaSource,
  terminal: Terminal,
): Constants {
  const inputsByName = byName(inputs);
  const constants: Constants = new Map();
  for (const operand of operands) {
    const assignment = splitAssignment(operand);
    if (!assignment) {
      throw wrongCall(
        `${quote(operand)} is not NAME=VALUE`,
        source.files ? ONE_FLAG_A_FILE : "put the whole expression in quotes: 'A + B' A=1 B=2",
      );
    }
    const { name, text } = assignment;
    const input = inputNamed(name, inputsByName);
    if (constants.has(name)) throw wrongCall(`${name} is given twice`, 'names match in any letter case');
    if (input) constants.set(name, readConstant(text, input, source));
    else terminal.report('warning', { code: 'unused', message: `the formula has no input ${name}` });
    if (input?.type === 'real' && dropsDigits(text)) terminal.report('note', droppedDigits(name, text));
  }
  return constants;
}

/** Whether an input has a value, whole or by its elements. */
export function isGiven({ name }: Input, constants: Constants): boolean {
  return constants.has(name) || [...constants.keys()].some((given) => arrayOf(given) === name);
}

/** A routine may read only some elements of an array, so that the others are absent is no error. */
export function noteAbsentElements(
  inputs: readonly Input[],
  given: readonly string[],
  terminal: Terminal,
): void {
  const arrays = given.filter((name) => name.includes('(')).map(arrayOf);
  for (const { name, dimensions = [], optional } of inputs) {
    const count = arrays.filter((array) => array === name).length;
    const size = dimensions.reduce(
      (product, { lower = 1, upper = lower }) => product * (upper - lower + 1),
      1,
    );
    if (optional || count === 0 || count >= size) continue;
    terminal.note(
      'elements',
      `only ${count} of the ${size} elements of ${name} are given, and the rest are undefined`,
    );
  }
}

export function droppedDigits(name: string, text: string): Problem {
  return {
    code: 'precision',
    message: `${name} is REAL, which holds about 7 digits and cannot tell ${text} from its neighbours`,
    help: 'add --precision double',
  };
}

function readConstant(text: string, input: Input, source: FormulaSource): Inputs[string] {
  const read = (item: string): Value => {
    const value = parseValue(item, input.type);
    if (value instanceof Refusal) {
      const remedy = item.includes(':') ? 'use the command run for a range' : undefined;
      throw refusalError(value, item, input, source, remedy);
    }
    return value;
  };
  return input.dimensions?.length ? (text.split(/,(?![^(]*\))/).map(read) as Inputs[string]) : read(text);
}

const spellings: Readonly<Record<Type, string>> = {
  integer: 'write a whole number, such as -12',
  real: 'write a number, such as 1.5, -2E3 or 0.15D+01',
  double: 'write a number, such as 1.5, -2E3 or 0.15D+01',
  complex: 'write (1.5,-2) or 1.5-2i',
  'double-complex': 'write (1.5,-2) or 1.5-2i',
  logical: 'write T, F, .TRUE., .FALSE., true, false, 1 or 0',
  character: 'any text will do',
};

/** Says why `text` is no value for an input, where the input's type came from, and how to change it. */
export function refusalError(
  refusal: Refusal,
  text: string,
  input: Input,
  source: FormulaSource,
  otherRemedy?: string,
): CommandError {
  const { name, type } = input;
  const shown = quote(text.trim());
  const isBasic = source.options.dialect === 'basic';
  const byFirstLetter = namesTypedByFirstLetter(source).includes(name);
  const reason = type === 'double' ? ' under --precision double' : ' by its first letter';
  const typed = isBasic
    ? `${name} is a numeric variable`
    : `${name} is ${typeNames[type]}${byFirstLetter ? reason : ''}`;
  const declare = (declared: string) =>
    byFirstLetter && !source.isBlock
      ? `declare it with --declare '${declared} ${name}'`
      : `declare it in the formula: ${declared} ${name}`;

  if (refusal.reason === 'fraction') {
    return badInput(`${typed}, but ${shown} is not a whole number`, declare('REAL'));
  }
  if (refusal.reason === 'range') {
    const help = type === 'double' || isBasic ? 'scale the values down' : declare('DOUBLE PRECISION');
    return badInput(`${typed}, and ${shown} is too large for that`, help);
  }
  if (/^\*+$/.test(text.trim())) {
    return badInput(
      `${typed}, but ${shown} is what Fortran prints where a number does not fit`,
      'widen the FORMAT that wrote it',
    );
  }
  const suited = suitedType(text);
  const remedies = [spellings[type]];
  if (byFirstLetter && suited) remedies.push(declare(suited));
  if (otherRemedy) remedies.push(otherRemedy);
  const help = remedies.join('; or ');
  return badInput(
    `${typed}, but ${shown} is not ${type === 'logical' ? 'a logical value' : 'a number'}`,
    help,
  );
}

function suitedType(text: string): string | undefined {
  const suited = (['real', 'logical', 'complex'] as const).find(
    (type) => !(parseValue(text, type) instanceof Refusal),
  );
  if (suited) return typeNames[suited];
  return /\d/.test(text) ? undefined : 'CHARACTER*(*)';
}

export function namesTypedByFirstLetter(source: FormulaSource): string[] {
  const { text, isBlock, options } = source;
  const { inputs } = isBlock ? checkBlock(blockOf(source), options) : checkExpression(text, options);
  return inputs
    .filter(({ variable }) => variable.typedBy === 'first-letter')
    .map(({ variable }) => variable.name);
}
