/** How the command line and a table's titles spell the formula's inputs: `T`, `J(4)`, `H%AREA`, `PHYS.EPS`. */

import type { InputDescription } from 'formula77';

const subscripts = String.raw`\(\s*[+-]?\d+(?:\s*,\s*[+-]?\d+)*\s*\)`;
const part = String.raw`[a-z]\w*\$?(?:\s*${subscripts})?`;
const assignment = new RegExp(String.raw`^\s*(${part}(?:[%.]${part})*)\s*=(.*)$`, 'is');

/** The two sides of NAME=TEXT, with the name as the library spells it. */
export function splitAssignment(operand: string): { name: string; text: string } | undefined {
  const [, name, text] = assignment.exec(operand) ?? [];
  return name === undefined ? undefined : { name: withPlainSubscripts(name).toUpperCase(), text };
}

/** `R (01, +2)` becomes `R(1,2)`. */
export function withPlainSubscripts(name: string): string {
  const plain = (list: string) => `(${list.trim().slice(1, -1).split(',').map(Number)})`;
  return name.includes('(') ? name.replace(new RegExp(String.raw`\s?${subscripts}`, 'g'), plain) : name;
}

/** `R` for `R(1,2)`, and `P%V` for `P(1)%V(2)`. Any other name stays as it is. */
export function arrayOf(name: string): string {
  return name.replace(new RegExp(subscripts, 'g'), '');
}

/** The input that a name means. An element of an array is an input of its own, with the array's type. */
export function inputNamed(
  name: string,
  inputs: ReadonlyMap<string, InputDescription>,
): InputDescription | undefined {
  const array = inputs.get(arrayOf(name));
  return inputs.get(name) ?? (array && hasElement(array, name) ? { name, type: array.type } : undefined);
}

/** The dimensions of `P%V` are those of V, and then those of P. */
function hasElement({ dimensions = [] }: InputDescription, name: string): boolean {
  const lists = name.match(new RegExp(subscripts, 'g')) ?? [];
  const given = lists.reverse().flatMap((list) => list.slice(1, -1).split(',').map(Number));
  return (
    given.length === dimensions.length &&
    dimensions.every(
      ({ lower = -Infinity, upper = Infinity }, at) => given[at] >= lower && given[at] <= upper,
    )
  );
}

export function byName(inputs: readonly InputDescription[]): Map<string, InputDescription> {
  return new Map(inputs.map((input) => [input.name, input]));
}
