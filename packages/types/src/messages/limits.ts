/** Messages about sources that are too large. */
import { MAX_NESTING, MAX_OPERATIONS } from '@formula77/syntax';
import {
  ALLOWANCES,
  type Allowance,
  MAX_ELEMENTS,
  MAX_LEAVES,
  MAX_LENGTH,
  MAX_USE_DEPTH,
} from '../limits.js';
import { error, grouped, type Message } from './wording.js';

export function tooManyOperations(): Message {
  const message = `this comes to more than ${grouped(MAX_OPERATIONS)} operations once its functions are expanded`;
  return error('limit', message, 'keep the results of repeated calls in variables, or split the formula');
}

export function callsTooDeep(): Message {
  const message = `functions call one another more than ${grouped(MAX_NESTING)} deep from here`;
  return error('limit', message, 'write the chain as a run of assignments');
}

export function arrayTooLarge(name: string): Message {
  return error(
    'limit',
    `${name} has more than ${grouped(MAX_ELEMENTS)} elements`,
    'declare it with smaller bounds',
  );
}

export function typeTooLarge(name: string): Message {
  return error(
    'limit',
    `the type ${name} has more than ${grouped(MAX_LEAVES)} components`,
    'use arrays as components',
  );
}

export function lengthTooLarge(length: number): Message {
  const message = `a CHARACTER length is at most ${grouped(MAX_LENGTH)}, not ${grouped(length)}`;
  return error('limit', message, 'declare a shorter length, or (*)');
}

const SPENT: Readonly<Record<Allowance, readonly [what: string, help: string]>> = {
  dataElements: ['array elements have starting values', 'pass a large table as an input'],
  constantText: ['characters lie in constants and starting values', 'declare shorter lengths'],
  constantWork: ['array elements are computed in constants', 'pass a large table as an input'],
  components: ['components lie in structures and their copies', 'use arrays as components'],
  textWork: ['characters are read by constant expressions', 'declare shorter lengths'],
  repeatedText: [
    'characters of source have to be expanded',
    'name whole arrays in DATA rather than implied DOs, and pass fewer sets of functions to FUNCTIONs',
  ],
};

export function allowanceSpent(allowance: Allowance): Message {
  const [what, help] = SPENT[allowance];
  return error('limit', `more than ${grouped(ALLOWANCES[allowance])} ${what}`, help);
}

export function modulesTooDeep(): Message {
  return error(
    'limit',
    `modules use one another more than ${MAX_USE_DEPTH} deep from here`,
    'merge some of them',
  );
}
