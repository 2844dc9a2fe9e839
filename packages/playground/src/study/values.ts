/** The values of inputs, from the text in their fields, and of results, as text. */
import { parseValue, Refusal, showValue } from '@formula77/cli/internal';
import type { Column, Dialect, InputDescription, Type, Value } from 'formula77';

export interface Field extends InputDescription {
  /** Absent where the field is empty or wrong. */
  readonly value?: Value | Value[];
  readonly problem?: string;
}

export function readField(input: InputDescription, text: string | undefined): Field {
  const { type, dimensions } = input;
  if (text === undefined || (text.trim() === '' && type !== 'character')) return input;
  // The comma inside a complex value does not end an element.
  const values = (dimensions ? text.split(/,(?![^(]*\))/) : [text]).map((item) => parseValue(item, type));
  const refusal = values.find((value) => value instanceof Refusal);
  if (refusal) return { ...input, problem: remedyFor(refusal, type) };
  return { ...input, value: (dimensions ? values : values[0]) as Value | Value[] };
}

export function remedyFor({ reason }: Refusal, type: Type): string {
  if (reason === 'range') return 'This is too large for its type.';
  if (type === 'integer') return 'Write a whole number, or declare the name REAL.';
  if (type === 'logical') return 'Write T or F.';
  return type.endsWith('complex')
    ? 'Write both parts, such as (1.5, -2).'
    : 'Write a number, such as 1.5 or -2E3.';
}

export function valuesOf(fields: readonly Field[]): Record<string, Value | Value[]> {
  return Object.fromEntries(
    fields.flatMap(({ name, value }) => (value === undefined ? [] : [[name, value]])),
  );
}

/** The names of the fields that have no value, and need one or hold a wrong one. */
export function lackingAmong(fields: readonly Field[]): string[] {
  const lacking = fields.filter(
    ({ value, optional, problem }) => value === undefined && (!optional || problem),
  );
  return lacking.map(({ name }) => name);
}

export function textOfValue(value: Value, type: Type, dialect: Dialect): string {
  return showValue(value, type, dialect === 'basic' ? 'basic' : 'fortran');
}

export function valueAt(column: Column, type: Type, row: number): Value {
  if (type.endsWith('complex')) return { re: column[2 * row] as number, im: column[2 * row + 1] as number };
  return type === 'logical' ? column[row] !== 0 : column[row];
}
