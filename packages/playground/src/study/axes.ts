/** What a plot can show, and what it can vary. */
import type { InputDescription, OutputDescription } from 'formula77';
import type { Sheet } from '../sheet.js';
import type { Field } from './values.js';

/** A scalar input, or one element of an array. */
export interface Variable extends Pick<InputDescription, 'name' | 'type'> {
  readonly value?: Field['value'];
}

/** A longer list would be no help in a menu. */
const MOST_ELEMENTS = 200;

/** `A(1,1)`, `A(2,1)` and so on, for an array that has its values. */
export function elementsOf({ name, type, dimensions = [], value }: Field): Variable[] {
  const isNamed = dimensions.slice(0, -1).every(({ upper }) => upper !== undefined) && !name.includes('%');
  if (!Array.isArray(value) || value.length > MOST_ELEMENTS || !isNamed) return [];
  return value.map((element, offset) => {
    let rest = offset;
    const subscripts = dimensions.map(({ lower = 1, upper = Number.POSITIVE_INFINITY }) => {
      const subscript = lower + (rest % (upper - lower + 1));
      rest = Math.floor(rest / (upper - lower + 1));
      return subscript;
    });
    return { name: `${name}(${subscripts})`, type, value: element };
  });
}

export function variablesOf(fields: readonly Field[]): Variable[] {
  const numbers = fields.filter(({ type }) => ['integer', 'real', 'double'].includes(type));
  return [...numbers.filter(({ dimensions }) => !dimensions), ...numbers.flatMap(elementsOf)];
}

export function plottable(outputs: readonly OutputDescription[]): OutputDescription[] {
  return outputs.filter(({ type }) => type !== 'character');
}

/** The one that the sheet names, or else the first. */
export function chosen<Named extends { readonly name: string }>(
  candidates: readonly Named[],
  name: Sheet['over' | 'output'],
): Named | undefined {
  return candidates.find((candidate) => candidate.name === name) ?? candidates[0];
}
