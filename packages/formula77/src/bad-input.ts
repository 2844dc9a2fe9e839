/** The wording that every complaint about a caller's values shares. */
import { FormulaError } from '@formula77/syntax';

/** A caller's text may reach a terminal, so whatever is invisible in it is written as an escape. */
export function printable(text: string): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, (character) =>
    character.split('').map(escaped).join(''),
  );
}

export function badInput(message: string, help: string, row?: number): FormulaError {
  return new FormulaError({ code: 'bad-input', message: printable(message), help: printable(help), row });
}

const LONGEST_SHOWN = 40;

/** A caller's string, short and on one line. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text);
}

export function withArticle(noun: string): string {
  return `${/^[AEIO]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** `Float32Array`, `Map`, `Object` and so on. It holds for a value of another realm, as `instanceof` does not. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** Any value, without running code of its own. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return `the string ${quoted(value)}`;
  const isPrimitive = value === null || !['object', 'function', 'symbol'].includes(typeof value);
  if (isPrimitive) return String(value);
  const name = classOf(value);
  if (name === 'Object' && !isRecord(value))
    return Symbol.iterator in Object(value) ? 'an iterable' : 'a promise';
  return withArticle(['Object', 'Array', 'Function', 'Symbol'].includes(name) ? name.toLowerCase() : name);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** An object whose entries are its own properties, which those of a Map or an array are not. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  if (typeof value !== 'object' || value === null) return false;
  if (Object.getPrototypeOf(value) === Object.prototype) return true;
  // A row of apache-arrow is iterable too.
  return !(Symbol.iterator in value || 'then' in value) || classOf(value) === 'Row';
}

export function requireRecord(what: string, value: unknown): Readonly<Record<string, unknown>> {
  if (isRecord(value)) return value;
  const help = classOf(value) === 'Map' ? 'pass Object.fromEntries(map)' : 'give each value under its name';
  throw badInput(`${what} must be an object, not ${shown(value)}`, help);
}
