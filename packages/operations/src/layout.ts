/** How a value of each type is held in registers. */
import type { Kind, Scalar } from './primitives.js';
import type { Type, Value } from './vocabulary.js';

export interface Layout {
  readonly kind: Kind;
  /** 2 for a real and an imaginary part. */
  readonly width: 1 | 2;
}

export const layouts: Readonly<Record<Type, Layout>> = {
  integer: { kind: 'i32', width: 1 },
  real: { kind: 'f32', width: 1 },
  double: { kind: 'f64', width: 1 },
  complex: { kind: 'f32', width: 2 },
  'double-complex': { kind: 'f64', width: 2 },
  logical: { kind: 'bool', width: 1 },
  character: { kind: 'text', width: 1 },
};

/** What stands in where there is no value. */
export const blanks: Readonly<Record<Kind, Scalar>> = {
  i32: 0,
  f32: Number.NaN,
  f64: Number.NaN,
  bool: 0,
  text: '',
};

export function splitValue(value: Value): Scalar[] {
  if (typeof value === 'object') return [value.re, value.im];
  return [typeof value === 'boolean' ? Number(value) : value];
}

/** The value whose first part is `parts[at]`. */
export function joinValue(type: Type, parts: ArrayLike<Scalar>, at: number): Value {
  const first = parts[at];
  if (type === 'logical') return first !== 0;
  if (type === 'complex' || type === 'double-complex') {
    return { re: first as number, im: parts[at + 1] as number };
  }
  return first;
}
