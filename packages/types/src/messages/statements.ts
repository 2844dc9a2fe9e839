/** Messages about assignments, the order of statements, and a block's outputs. */
import type { Type } from '@formula77/operations';
import type { Variable } from '../tree.js';
import { error, type Message, typeNames } from './wording.js';

export function notAssignable(name: string, target: Type, value: Type): Message {
  const message = `${name} is ${typeNames[target]}, and cannot take a value of type ${typeNames[value]}`;
  return error('type-mismatch', message, `declare ${name} ${typeNames[value]}, or change the value`);
}

export function letOfOtherKind(target: Type): Message {
  const message =
    target === 'character'
      ? 'a string variable cannot take a number'
      : 'a numeric variable cannot take a string';
  return error('type-mismatch', message, 'the name of a string variable, and of no other, ends in $');
}

export function undeclaredArray(name: string): Message {
  const help = `declare it, as in DIMENSION ${name}(10); a statement function comes before the first assignment`;
  return error('undeclared', `${name} is not a declared array`, help);
}

export function assignedFixed(name: string, by: NonNullable<Variable['fixedBy']>): Message {
  const reason = by === 'PURE' ? 'an argument of a PURE or ELEMENTAL function' : `declared with ${by}`;
  const code = by === 'PARAMETER' ? 'declaration' : 'side-effect';
  return error(
    code,
    `${name} is ${reason}, so nothing may assign to it`,
    'copy it to another variable, and change that',
  );
}

export function assignedFunction(name: string): Message {
  return error(
    'declaration',
    `${name} is a function here, so nothing may assign to it`,
    'give the variable another name',
  );
}

export function lateDeclaration(): Message {
  return error(
    'declaration',
    'a declaration must come before the first statement that is executed',
    'move it up',
  );
}

export function executableInDeclarations(): Message {
  const help = 'give a constant its value in PARAMETER or DEF, or move the statement into a block';
  return error('declaration', 'the declarations cannot hold a statement that is executed', help);
}

export function nothingToRun(): Message {
  const help =
    'write an assignment or a FUNCTION; F(X) = ... defines a function unless F is a declared array';
  return error('syntax', 'this block has no statement to run', help);
}

export function unknownOutput(name: string, entry: string | undefined): Message {
  const where = entry ?? 'the block';
  const help = 'name a variable that it assigns, an element within bounds such as RATE(3), or one FUNCTION';
  return error(
    'bad-input',
    `the option "outputs" names ${JSON.stringify(name)}, to which ${where} gives no value`,
    help,
  );
}
