/** Messages that come from following calls and paths. */
import type { Type } from '@formula77/operations';
import { MAX_RESULT_ELEMENTS } from '../limits.js';
import { recursion } from './calls.js';
import { error, grouped, type Message, namingTheOption, typeNames } from './wording.js';

function warning(code: string, message: string, help: string): Message {
  return { severity: 'warning', code, message, help };
}

function cannotRun(message: string, help: string, isTolerated: boolean): Message {
  if (isTolerated) return warning('unsupported', message, `a row that gets here has a fault: ${help}`);
  return namingTheOption(error('unsupported', message, help));
}

export function callsItself(name: string, line: number, isTolerated: boolean): Message {
  const { message, help } = recursion(name, line);
  return cannotRun(message, help, isTolerated);
}

export function readAsOtherType(name: string, type: Type, isTolerated: boolean): Message {
  const message = `${name} is read as ${typeNames[type]}, but its storage was written as another type`;
  return cannotRun(message, 'convert the value, or give the two variables one type', isTolerated);
}

export function sideEffectInOutput(name: string, isTolerated: boolean): Message {
  const message = `${name} has side effects, but the list of an output statement is not evaluated`;
  return cannotRun(message, `call ${name} in a statement of its own`, isTolerated);
}

export function sideEffectInOrder(name: string, variable: string): Message {
  const message = `${name} assigns to ${variable}, which appears elsewhere in the same statement`;
  const help = `we evaluate from left to right, but a compiler need not: call ${name} in a statement of its own`;
  return warning('side-effect', message, help);
}

export function fixedMayBeAssigned(name: string, variable: string): Message {
  const message = `${name} may assign to this argument, and ${variable} must not change`;
  return warning('side-effect', message, 'copy it to another variable, and pass that');
}

export function neverDefined(name: string): Message {
  const help =
    'pass it as an argument, share it through COMMON or a module, or set the option "uninitialized" to "zero"';
  return warning('undefined', `${name} is read, but nothing can give it a value`, help);
}

export function savedState(name: string): Message {
  const message = `the new value of ${name} comes from its old one, but every row starts afresh`;
  return warning('saved-state', message, `to give each row its own start, make ${name} an argument`);
}

export function resultWithoutShape(name: string, rank: number): Message {
  const bounds = Array.from({ length: rank }, () => '10').join(',');
  const help = `give its bounds in the option "shapes", as in { ${name}: '${bounds}' }, or leave it out of the option "outputs"`;
  return error('bad-input', `the array ${name} is a result, but its bounds are not constants`, help);
}

export function tooManyResults(name: string): Message {
  const message = `with ${name}, the results have more than ${grouped(MAX_RESULT_ELEMENTS)} elements`;
  return error('limit', message, 'name the ones that you want in the option "outputs"');
}
