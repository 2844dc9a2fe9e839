/** The values of inputs, from the text in their fields. */
import { parseDouble, parseReal } from '@formula77/math/decimal';
import type { InputDescription, Type, Value } from 'formula77';

export interface Field extends InputDescription {
  /** Absent where the field is empty or wrong. */
  readonly value?: Value | Value[];
  readonly problem?: string;
}

class Unreadable extends Error {}

export function readField(input: InputDescription, text: string | undefined): Field {
  const { type, dimensions } = input;
  if (text === undefined || (text.trim() === '' && type !== 'character')) return input;
  try {
    const read = (item: string): Value => readValue(item, type);
    // The comma inside a complex value does not end an element.
    return { ...input, value: dimensions?.length ? text.split(/,(?![^(]*\))/).map(read) : read(text) };
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return { ...input, problem: error.message };
  }
}

export function valuesOf(fields: readonly Field[]): Record<string, Value | Value[]> {
  return Object.fromEntries(
    fields.flatMap(({ name, value }) => (value === undefined ? [] : [[name, value]])),
  );
}

function readValue(text: string, type: Type): Value {
  switch (type) {
    case 'integer':
      return readInteger(text);
    case 'real':
    case 'double':
      return readNumber(text, type);
    case 'complex':
    case 'double-complex':
      return readComplex(text, type === 'complex' ? 'real' : 'double');
    case 'logical':
      return readLogical(text);
    case 'character':
      return text;
  }
}

function readInteger(text: string): number {
  const value = parseDouble(text.trim());
  if (!Number.isInteger(value)) throw new Unreadable('Write a whole number, or declare the name REAL.');
  if (value !== (value | 0)) throw new Unreadable('An INTEGER lies from -2147483648 to 2147483647.');
  return value | 0;
}

/** Straight from the digits to the type, as a literal is read. */
function readNumber(text: string, type: 'real' | 'double'): number {
  const value = type === 'real' ? parseReal(text.trim()) : parseDouble(text.trim());
  if (Number.isNaN(value)) throw new Unreadable('Write a number, such as 1.5 or -2E3.');
  if (!Number.isFinite(value)) throw new Unreadable('This is too large for its type.');
  return value;
}

function readComplex(text: string, part: 'real' | 'double'): Value {
  const [, re, im] = /^\(([^,]*),([^,]*)\)$/.exec(text.trim()) ?? [];
  if (re === undefined) throw new Unreadable('Write both parts, such as (1.5, -2).');
  return { re: readNumber(re, part), im: readNumber(im, part) };
}

function readLogical(text: string): boolean {
  const word = text.trim().replaceAll('.', '').toUpperCase();
  if (!['T', 'TRUE', 'F', 'FALSE'].includes(word)) throw new Unreadable('Write T or F.');
  return word.startsWith('T');
}
