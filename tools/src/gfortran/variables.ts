/** The variables that all generated cases share, and random values for them. */
import type { Type, Value } from 'formula77';
import { fortranTypes } from './compiler.js';
import type { Random } from './random.js';

export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** Of a CHARACTER variable. */
  readonly length?: number;
  /** The lower and upper bound of each dimension of an array. */
  readonly bounds?: readonly (readonly [number, number])[];
}

/** Each variable's value, or an array's values in column-major order. */
export type State = Readonly<Record<string, Value | readonly Value[]>>;

function scalars(type: Type, ...names: string[]): Variable[] {
  return names.map((name) => ({ name, type }));
}

export const operands: readonly Variable[] = [
  ...scalars('integer', 'I', 'J', 'K'),
  ...scalars('real', 'X', 'Y', 'E1'),
  ...scalars('double', 'D1', 'D2'),
  ...scalars('complex', 'C1', 'C2'),
  ...scalars('double-complex', 'Z1', 'Z2'),
  ...scalars('logical', 'L1', 'L2'),
  { name: 'S1', type: 'character', length: 1 },
  { name: 'S4', type: 'character', length: 4 },
  { name: 'S7', type: 'character', length: 7 },
  { name: 'KA', type: 'integer', bounds: [[-2, 3]] },
  {
    name: 'RA',
    type: 'real',
    bounds: [
      [1, 3],
      [0, 1],
    ],
  },
  {
    name: 'DA',
    type: 'double',
    bounds: [
      [0, 1],
      [-1, 0],
      [1, 2],
    ],
  },
  { name: 'CA', type: 'complex', bounds: [[1, 3]] },
  { name: 'LA', type: 'logical', bounds: [[1, 2]] },
  { name: 'SA', type: 'character', length: 3, bounds: [[0, 2]] },
];

/** Longer than any string that a generated expression gives. */
const LONGEST_TEXT = 400;

/** Where gfortran's program keeps a lone expression's value. */
export const results = {
  integer: { name: 'IRESULT', type: 'integer' },
  real: { name: 'RRESULT', type: 'real' },
  double: { name: 'DRESULT', type: 'double' },
  complex: { name: 'CRESULT', type: 'complex' },
  'double-complex': { name: 'ZRESULT', type: 'double-complex' },
  logical: { name: 'LRESULT', type: 'logical' },
  character: { name: 'SRESULT', type: 'character', length: LONGEST_TEXT },
} as const satisfies Record<Type, Variable>;

export function typeName({ type, length }: Pick<Variable, 'type' | 'length'>): string {
  return type === 'character' ? `CHARACTER*${length}` : fortranTypes[type];
}

export function declaration(variable: Variable): string {
  const bounds = variable.bounds?.map(([lower, upper]) => (lower === 1 ? upper : `${lower}:${upper}`));
  return `${typeName(variable)} ${variable.name}${bounds ? `(${bounds.join(',')})` : ''}`;
}

/** A scalar's name, or the names of an array's elements in column-major order. */
export function elementNames({ name, bounds }: Variable): string[] {
  if (!bounds) return [name];
  let subscripts: number[][] = [[]];
  for (const [lower, upper] of bounds) {
    const range = Array.from({ length: upper - lower + 1 }, (_, index) => lower + index);
    subscripts = range.flatMap((last) => subscripts.map((earlier) => [...earlier, last]));
  }
  return subscripts.map((list) => `${name}(${list.join(',')})`);
}

/** The arrays are the same in every row, as a batch needs them to be. */
export function randomRows(random: Random, count: number): State[] {
  const arrays = operands
    .filter(({ bounds }) => bounds)
    .map((variable) => [variable.name, elementNames(variable).map(() => randomValue(random, variable))]);
  return Array.from({ length: count }, () => {
    const row = operands.filter(({ bounds }) => !bounds).map((one) => [one.name, randomValue(random, one)]);
    return Object.fromEntries([...arrays, ...row]);
  });
}

function randomValue(random: Random, { type, length = 0 }: Variable): Value {
  switch (type) {
    case 'integer':
      return randomInteger(random);
    case 'real':
      return Math.fround(randomNumber(random, -149, 127));
    case 'double':
      return randomNumber(random, -1074, 1023);
    case 'complex':
    case 'double-complex': {
      const part = { name: '', type: type === 'complex' ? 'real' : 'double' } as const;
      return { re: randomValue(random, part) as number, im: randomValue(random, part) as number };
    }
    case 'logical':
      return random.chance(0.5);
    case 'character':
      return random.several(length, length, () => random.pick([...'AAABB  a0\x01\xE9'])).join('');
  }
}

function randomInteger(random: Random): number {
  if (random.chance(0.03))
    return random.pick([2 ** 31 - 1, -(2 ** 31), 2 ** 24 + 1, -46341, random.bits() | 0]);
  return random.chance(0.8) ? random.integer(-9, 9) : random.integer(-3000, 3000);
}

/** Mostly of a size that raises no fault, with zeros, ties and extremes among them. */
function randomNumber(random: Random, leastExponent: number, greatestExponent: number): number {
  const sign = random.pick([1, -1]);
  if (random.chance(0.04)) return sign * 0;
  if (random.chance(0.15)) return (sign * random.integer(1, 9)) / 2;
  const exponent = random.chance(0.04)
    ? random.integer(leastExponent, greatestExponent)
    : random.integer(-6, 6);
  return sign * random.between(1, 1.999) * 2 ** exponent;
}
