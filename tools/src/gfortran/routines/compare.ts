/** Compares formula77 with gfortran, bit for bit and fault for fault, on random routines. */
import { inspect, isDeepStrictEqual } from 'node:util';
import type { Backend, FaultCode } from 'formula77';
import { Random } from '../random.js';
import { type Answer, runExplained, runProduct, written } from './product.js';
import { type Outcome, runGfortran } from './reference.js';
import { type Row, randomRow } from './rows.js';
import { ProgramMaker, type RandomProgram } from './units.js';

export interface RoutineRound {
  readonly seed: number;
  readonly cases: number;
  readonly isModern: boolean;
  readonly backends: readonly Backend[];
}

/** A row is `unknown` where it has a fault that gfortran does not look for, or crashes gfortran's program. */
type RowKind = 'equal' | 'same fault' | 'unknown';

export interface RoutineTally {
  programs: number;
  readonly rows: Record<RowKind, number>;
  /** For each program that differs, enough to run it again. */
  readonly differences: string[];
}

const ROWS = 37;
/** Enough rows for each backend to generate code. */
const LONG_ROWS: Readonly<Record<Backend, number>> = { js: 2000, native: 20_000 };

const ENDINGS: Partial<Record<FaultCode, Outcome['ending']>> = {
  output: 'returned',
  stop: 'stop',
  subscript: 'subscript',
};

export const emptyRoutineTally = (): RoutineTally => ({
  programs: 0,
  rows: { equal: 0, 'same fault': 0, unknown: 0 },
  differences: [],
});

const show = (value: unknown): string => inspect(value, { breakLength: Infinity, compact: true, depth: 4 });

/** Most are short, since a difference is easier to find in those. */
export function randomPrograms({ seed, cases, isModern }: Omit<RoutineRound, 'backends'>): {
  programs: RandomProgram[];
  rows: Row[];
} {
  const random = new Random(2 * seed + Number(isModern));
  const rows = Array.from({ length: ROWS }, () => randomRow(random));
  return {
    rows,
    programs: Array.from({ length: cases }, (_, id) =>
      new ProgramMaker(random, id, isModern, id % 5 !== 4).make(),
    ),
  };
}

export function compareRoutines(round: RoutineRound, tally: RoutineTally): void {
  const { programs, rows } = randomPrograms(round);
  const outcomes = runGfortran(programs, rows);
  for (const [index, program] of programs.entries()) {
    tally.programs++;
    const difference = compareProgram(program, rows, outcomes[index], round.backends, tally);
    if (difference === undefined) continue;
    const { text, options } = written(program);
    tally.differences.push(
      `Seed ${round.seed}, ${options.dialect}, entry ${program.entry}: ${difference}\n---\n${text}`,
    );
  }
}

function compareProgram(
  program: RandomProgram,
  rows: readonly Row[],
  outcomes: readonly Outcome[],
  backends: readonly Backend[],
  tally: RoutineTally,
): string | undefined {
  let ways: [string, Answer[]][];
  try {
    ways = backends.flatMap((backend) => runProduct(program, rows, backend, LONG_ROWS[backend]));
    ways.push(['explain', runExplained(program, rows.slice(0, 1))]);
  } catch (error) {
    return (error as Error).stack;
  }
  const [[firstWay, answers], ...others] = ways;
  for (const [row, answer] of answers.entries()) {
    const unlike = others.find(([, other]) => row in other && !isDeepStrictEqual(other[row], answer));
    const isUnknown =
      outcomes[row].ending === 'other' ||
      answer.fault === 'step-limit' ||
      (answer.fault === 'undefined' && program.isCareless);
    let difference = isUnknown ? undefined : differenceFrom(outcomes[row], answer, rows[row]);
    if (unlike) difference ??= `${firstWay} gives ${show(answer)}, but ${unlike[0]} ${show(unlike[1][row])}`;
    if (difference) return `${difference}\nfor ${show(rows[row])}`;
    if (isUnknown) tally.rows.unknown++;
    else tally.rows[outcomes[row].ending === 'returned' ? 'equal' : 'same fault']++;
  }
  return undefined;
}

/** An argument that is no output must be as it was given. */
function differenceFrom(outcome: Outcome, { fault, values }: Answer, given: Row): string | undefined {
  const ending = fault === undefined ? 'returned' : (ENDINGS[fault] ?? 'arithmetic');
  if (ending !== outcome.ending || fault === 'undefined')
    return `the fault is ${fault}, but in gfortran the ending is "${outcome.ending}"`;
  if (ending !== 'returned') return undefined;
  const ours = { ...given, ...values };
  const name = Object.keys(ours).find((key) => !Object.is(ours[key], outcome.values[key]));
  return name && `${name} is ${show(ours[name])}, but ${show(outcome.values[name])} in gfortran`;
}
