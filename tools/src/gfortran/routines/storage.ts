/** Random local, saved and shared variables, with their declarations. */
import type { Random } from '../random.js';
import { declaration } from '../variables.js';
import { type Lines, NUMERIC, type Numeric, type Operand, sizeOf } from './scope.js';

export interface Storage {
  readonly variables: readonly Operand[];
  readonly declarations: Lines;
  /** Those that the unit must give values before it reads them. */
  readonly unset: readonly Operand[];
}

export const NO_STORAGE: Storage = { variables: [], declarations: [], unset: [] };

export function joined(parts: readonly Storage[]): Storage {
  return {
    variables: parts.flatMap(({ variables }) => variables),
    declarations: parts.flatMap(({ declarations }) => declarations),
    unset: parts.flatMap(({ unset }) => unset),
  };
}

function plain(variables: readonly Operand[], more: Lines = []): Storage {
  return { variables, declarations: [...variables.map(declaration), ...more], unset: variables };
}

/** An array of four elements may be a matrix. */
export function arrayOf(random: Random, name: string, type: Numeric, size: number): Operand {
  const lower = random.pick([1, 1, 1, 0, -2]);
  if (size !== 4 || random.chance(0.5)) return { name, type, bounds: [[lower, lower + size - 1]] };
  return {
    name,
    type,
    bounds: [
      [lower, lower + 1],
      [1, 2],
    ],
  };
}

export function locals(random: Random): Storage {
  const scalars = random.several(
    2,
    5,
    (index): Operand => ({ name: `T${index}`, type: index ? random.pick(NUMERIC) : 'integer' }),
  );
  const arrays = random.several(0, 3, (index) =>
    arrayOf(random, `W${index}`, random.pick(NUMERIC), random.pick([3, 4, 4, 6, 9, 40])),
  );
  return plain([...scalars, ...arrays]);
}

/** A LOGICAL, and now and then a COMPLEX or a string. */
export function others(random: Random): Storage {
  const variables: Operand[] = [{ name: 'LG', type: 'logical' }];
  if (random.chance(0.15)) variables.push({ name: 'CX', type: 'complex' });
  if (random.chance(0.03)) variables.push({ name: 'TX', type: 'character', length: 4 });
  return plain(variables);
}

export function equivalenced(random: Random): Storage {
  const type = random.pick(NUMERIC);
  const whole: Operand = { name: 'E0', type, bounds: [[1, 6]], isShared: true };
  const part: Operand = { ...arrayOf(random, 'E1', type, 4), isShared: true };
  const sets = `(E0(${random.integer(1, 3)}), E1), (E0(${random.integer(1, 6)}), E2)`;
  return {
    ...plain([whole, part, { name: 'E2', type, isShared: true }], [`EQUIVALENCE ${sets}`]),
    unset: [whole],
  };
}

export function dataFor(random: Random, variable: Operand): string {
  const values = Array.from({ length: sizeOf(variable) }, () => random.integer(-9, 9));
  return `DATA ${variable.name} /${values.map((value) => (variable.type === 'integer' ? value : `${value}.25`))}/`;
}

/** A table that never changes, and variables that keep their values between calls. One of them starts at zero. */
export function saved(random: Random): Storage {
  const table: Operand = { ...arrayOf(random, 'S0', random.pick(NUMERIC), 5), isFixed: true };
  const initialized: Operand[] = [
    table,
    { name: 'S1', type: random.pick(NUMERIC) },
    arrayOf(random, 'S2', random.pick(NUMERIC), 3),
  ];
  const variables: Operand[] = [...initialized, { name: 'S3', type: random.pick(NUMERIC) }];
  return {
    ...plain(variables, ['SAVE S1, S3', ...initialized.map((each) => dataFor(random, each))]),
    unset: [],
  };
}

/** Six numbers of a type, cut into scalars and arrays at random. */
export function sharedLayout(random: Random, prefix: string, type: Numeric): Operand[] {
  const variables: Operand[] = [];
  for (let left = 6; left > 0; ) {
    const size = Math.min(left, random.pick([1, 1, 1, 2, 3, 4, 6]));
    const name = `${prefix}${variables.length}`;
    variables.push({ ...(size === 1 ? { name, type } : arrayOf(random, name, type, size)), isShared: true });
    left -= size;
  }
  return variables;
}

/** One unit's view of a COMMON block. */
export function common(random: Random, block: string, type: Numeric): Storage {
  const variables = sharedLayout(random, `C${type[0].toUpperCase()}`, type);
  return { ...plain(variables, [`COMMON /${block}/ ${variables.map(({ name }) => name)}`]), unset: [] };
}

/** Two structures, and an array of them whose components are arrays with gaps. */
export function records(): Storage {
  const variables = ['P', 'Q', 'PA(1)', 'PA(2)', 'PA(3)'].flatMap((name): Operand[] => [
    { name: `${name}%N`, type: 'integer', isShared: name.startsWith('PA') },
    { name: `${name}%V`, type: 'real', bounds: [[1, 3]], isShared: name.startsWith('PA') },
  ]);
  return { variables, declarations: ['TYPE(REC) P, Q, PA(3)'], unset: variables };
}
