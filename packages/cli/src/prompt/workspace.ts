/** The declarations and values that the prompt remembers for one language. */

import type { Type, Value } from '@formula77/operations';
import type { InputDescription, Inputs } from 'formula77';
import { badInput } from '../errors.js';

export interface Declaration {
  readonly text: string;
  readonly rank: number;
  /** The function that it defines. A later definition takes its place. */
  readonly defines?: string;
}

const ZEROS: Readonly<Record<Type, Value>> = {
  integer: 0,
  real: 0,
  double: 0,
  complex: { re: 0, im: 0 },
  'double-complex': { re: 0, im: 0 },
  logical: false,
  character: ' ',
};

const LARGEST_ARRAY = 1_000_000;

export class Workspace {
  declarations: readonly Declaration[] = [];
  readonly values = new Map<string, Value | Value[]>();

  get inputs(): Inputs {
    return Object.fromEntries(this.values) as Inputs;
  }

  /** The declarations as they would be with one more. */
  with(added: Declaration): Declaration[] {
    const earlier = this.declarations.findIndex(
      ({ defines }) => defines !== undefined && defines === added.defines,
    );
    if (earlier >= 0) return this.declarations.with(earlier, added);
    return [...this.declarations, added].sort((a, b) => a.rank - b.rank);
  }

  /** Stores a result under a name such as `X` or `A(2,1)`. The other elements of an array start as zero. */
  store({ name, type, dimensions }: InputDescription, output: string, value: Value): void {
    if (dimensions === undefined) {
      this.values.set(name, value);
      return;
    }
    const subscripts = output.slice(name.length + 1, -1).split(',');
    let [offset, size] = [0, 1];
    for (const [axis, { lower = 1, upper = 1 }] of dimensions.entries()) {
      offset += (Number(subscripts[axis]) - lower) * size;
      size *= upper - lower + 1;
    }
    if (size > LARGEST_ARRAY)
      throw badInput(`${name} is too large to keep at the prompt`, 'give its values with DATA');
    const elements =
      (this.values.get(name) as Value[] | undefined) ?? new Array<Value>(size).fill(ZEROS[type]);
    this.values.set(name, elements.with(offset, value));
  }
}
