/** The words that messages share. */
import type { Type } from '@formula77/operations';
import type { Diagnostic } from '@formula77/syntax';
import { unsupported as unsupportedSyntax } from '@formula77/syntax/internal';

/** A diagnostic that has no place yet. */
export interface Message extends Omit<Diagnostic, 'span'> {
  /** Set where the error can be a fault in the rows that reach it. `unsupported: 'fault'` is the request. */
  readonly tolerated?: 'on-request' | 'always';
  /** It is about a name from a module, which may be an array for all that we know. */
  readonly isOfModule?: true;
}

export function error(code: string, message: string, help: string): Message {
  return { severity: 'error', code, message, help };
}

export function tolerable(message: Message): Message {
  return { ...message, tolerated: 'on-request' };
}

/** Something that we cannot run, by its name and line. */
export function unsupported(what: string, line: number, help: string): Message {
  return tolerable({ severity: 'error', ...unsupportedSyntax(what, line, help) });
}

export function namingTheOption<Named extends Message>(message: Named): Named {
  return { ...message, help: `${message.help}; if no row needs it, set the option "unsupported" to "fault"` };
}

export const USE_EXTENDED = 'use the dialect "f77-extended"';

export const typeNames: Readonly<Record<Type, string>> = {
  integer: 'INTEGER',
  real: 'REAL',
  double: 'DOUBLE PRECISION',
  complex: 'COMPLEX',
  'double-complex': 'DOUBLE COMPLEX',
  logical: 'LOGICAL',
  character: 'CHARACTER',
};

/** The intrinsic that converts a number to each type. */
export const CONVERSIONS: Readonly<Partial<Record<Type, string>>> = {
  integer: 'INT',
  real: 'REAL',
  double: 'DBLE',
  complex: 'CMPLX',
  'double-complex': 'DCMPLX',
};

/** `A, B or C`. */
export function eitherOf(words: readonly string[]): string {
  return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}

export function counted(count: number, noun: string): string {
  return `${count === 0 ? 'no' : count} ${noun}${count === 1 ? '' : 's'}`;
}

/** `2,000,000`. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}
