/** mathjs, which evaluates one row at a time. Its scopes are Maps, its fastest kind, and are built beforehand. */
import type { Value } from '@formula77/operations';
import type { Entrant } from '../heat.js';
import { contender, Unavailable } from '../race.js';
import { type Data, firstRows, isComplex, treeOf, valueAt, type Workload } from '../workload.js';
import {
  arithmetic,
  call,
  calls,
  comparisons,
  elementary,
  infix,
  inverseTrigonometric,
  type Notation,
  numeral,
  write,
} from './notation.js';

const math = await import('mathjs').catch(() => undefined);

export const mathjsVersion = math?.version;

const notation: Notation = {
  language: 'mathjs',
  constant: (value) =>
    typeof value === 'object' ? `complex(${value.re}, ${value.im})` : numeral(Number(value)),
  variable: (name) => name,
  operations: {
    ...arithmetic,
    ...comparisons,
    ...calls([...elementary, ...inverseTrigonometric, 'abs', 'max', 'min', 'round', 'complex']),
    divide: ([a, b], { type }) => (type === 'integer' ? `fix(${a} / ${b})` : `(${a} / ${b})`),
    power: infix('^'),
    not: ([a]) => `(not ${a})`,
    and: infix('and'),
    or: infix('or'),
    convert([a], { type, operands: [from] }) {
      const value = isComplex(from.type) && !isComplex(type) ? `re(${a})` : a;
      return type === 'integer' ? `fix(${value})` : value;
    },
    truncate: call('fix'),
    mod: ([a, b]) => `(${a} - fix(${a} / ${b}) * ${b})`,
    sign: ([a, b]) => `(${b} < 0 ? -abs(${a}) : abs(${a}))`,
    dim: ([a, b]) => `max(${a} - ${b}, 0)`,
    doubleProduct: infix('*'),
    imaginary: call('im'),
    conjugate: call('conj'),
  },
};

/** Writes one result where a batch would have put it. */
export function store(out: Data['out'], row: number, complex: boolean, value: Value): void {
  if (!complex) out[row] = Number(value);
  else if (typeof value !== 'object') out.set([Number(value), 0], 2 * row);
  else {
    out[2 * row] = value.re;
    out[2 * row + 1] = value.im;
  }
}

/** Each row's inputs, as pairs of a name and a value. */
export function rowsOf(workload: Workload, { rows, inputs }: Data) {
  const columns = Object.entries(workload.inputs);
  return Array.from({ length: rows }, (_, row) =>
    columns.map(([name, [type]]) => [name, valueAt(inputs[name], type, row)] as const),
  );
}

/** mathjs takes microseconds for a row, so it is timed on no more than this many. */
const mostRows = 2048;

export function mathjs(compiling: 'once' | 'for each row'): Entrant {
  return (workload, all) => {
    if (!math) throw new Unavailable('mathjs is absent.');
    const data = firstRows(all, Math.min(all.rows, mostRows));
    // Its own printer drops the parentheses that a person would not write, each of which costs it time.
    const source = math.parse(write(treeOf(workload), notation)).toString({ parenthesis: 'auto' });
    const own = (value: Value) => (typeof value === 'object' ? math.complex(value.re, value.im) : value);
    const scopes = rowsOf(workload, data).map(
      (row) => new Map(row.map(([name, value]) => [name, own(value)])),
    );
    const compiled = math.compile(source);
    const complex = isComplex(workload.type);
    return contender(data, () => {
      for (let row = 0; row < data.rows; row++) {
        const formula = compiling === 'once' ? compiled : math.compile(source);
        store(data.out, row, complex, formula.evaluate(scopes[row]));
      }
    });
  };
}
