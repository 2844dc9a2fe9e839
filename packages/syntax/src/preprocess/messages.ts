/** The messages of the preprocessor and of INCLUDE. */
import { visible } from '../diagnostic.js';
import { type Message, quote, shorten } from '../errors.js';
import { MAX_EXPANSION_DEPTH } from '../limits.js';

const LONGEST_ERROR = 200;

/** Ends the reading of one line, or for a limit that of the file. It never leaves this package. */
export class Refusal extends Error {
  constructor(readonly reason: Message) {
    super(reason.message);
  }
}

/** After such an error, no part of the file is known to be what its author meant. */
function general(message: string, help: string): Message {
  return { code: 'syntax', message, help, isGeneral: true };
}

export function errorDirective(text: string): Message {
  return general(
    `#error ${visible(text.slice(0, LONGEST_ERROR))}`.trim(),
    'set the macros that the file needs with the option "defines"',
  );
}

export function unknownDirective(name: string): Message {
  return general(
    `${quote(`#${name}`)} is not a directive`,
    'write #define, #undef, #if, #ifdef, #ifndef, #elif, #else, #endif or #include',
  );
}

export function malformed(directive: string, example: string): Message {
  return general(`this #${directive} cannot be read`, `write it as in ${example}`);
}

export function divisionByZero(): Message {
  return general('this condition divides by zero', 'define the divisor: a name that is no macro counts as 0');
}

export function withoutIf(directive: string): Message {
  return general(`this #${directive} belongs to no #if`, 'open one, or remove this');
}

export function afterElse(directive: string): Message {
  return general(`this #${directive} follows the #else of its #if`, 'make #else the last branch');
}

export function withoutEndif(): Message {
  return general('this #if has no #endif', 'add #endif after its last line');
}

export function macroArguments(name: string, count: number): Message {
  return {
    code: 'syntax',
    message: `the macro ${shorten(name)} takes ${count} argument${count === 1 ? '' : 's'}, in parentheses that close on this line`,
    help: 'give it as many, or rename whatever else has this name',
  };
}

export function expandedTooDeeply(): Message {
  return {
    code: 'limit',
    message: `macros or included files are nested more than ${MAX_EXPANSION_DEPTH} deep here`,
    help: 'check that no file includes itself',
  };
}

export function expandedTooFar(): Message {
  return {
    code: 'limit',
    message: 'macros and included files make too much text here',
    help: 'check that none is repeated without end, or give fewer files',
  };
}
