/** The words that messages share. */
import type { Type } from '@formula77/operations';
import type { Diagnostic } from '@formula77/syntax';

/** A diagnostic that has no place yet. */
export type Message = Omit<Diagnostic, 'span'>;

export function error(code: string, message: string, help: string): Message {
  return { severity: 'error', code, message, help };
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
