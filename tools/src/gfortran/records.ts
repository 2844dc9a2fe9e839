/** Values as gfortran's unformatted stream input and output has them. */
import type { Value } from 'formula77';
import { elementNames, type State, type Variable } from './variables.js';

function sizeOf({ type, length = 0 }: Variable): number {
  const sizes = {
    integer: 4,
    real: 4,
    double: 8,
    complex: 8,
    'double-complex': 16,
    logical: 4,
    character: length,
  };
  return sizes[type];
}

export function encode(variables: readonly Variable[], state: State): Buffer {
  const fields = variables.flatMap((variable) =>
    [state[variable.name]].flat().map((value) => field(variable, value)),
  );
  return Buffer.concat(fields);
}

function field({ type }: Variable, value: Value): Buffer {
  if (typeof value === 'string') return Buffer.from(value, 'latin1');
  const parts = typeof value === 'object' ? [value.re, value.im] : [Number(value)];
  if (type === 'integer' || type === 'logical') return Buffer.from(Int32Array.from(parts).buffer);
  return Buffer.from((type.startsWith('double') ? Float64Array : Float32Array).from(parts).buffer);
}

/** Where each scalar and array element lies in a record of these variables. */
export class Layout {
  readonly #fields = new Map<string, { readonly variable: Variable; readonly offset: number }>();
  readonly size: number = 0;

  constructor(variables: readonly Variable[]) {
    for (const variable of variables) {
      for (const name of elementNames(variable)) {
        this.#fields.set(name, { variable, offset: this.size });
        this.size += sizeOf(variable);
      }
    }
  }

  read(record: Buffer, name: string): Value {
    const found = this.#fields.get(name);
    if (!found) throw new Error(`gfortran's program has no variable ${name}`);
    const { variable, offset } = found;
    switch (variable.type) {
      case 'integer':
        return record.readInt32LE(offset);
      case 'real':
        return record.readFloatLE(offset);
      case 'double':
        return record.readDoubleLE(offset);
      case 'complex':
        return { re: record.readFloatLE(offset), im: record.readFloatLE(offset + 4) };
      case 'double-complex':
        return { re: record.readDoubleLE(offset), im: record.readDoubleLE(offset + 8) };
      case 'logical':
        return record.readInt32LE(offset) !== 0;
      case 'character':
        return record.toString('latin1', offset, offset + sizeOf(variable));
    }
  }
}
