/** Compares formula77 with gfortran, bit for bit, on random cases. */
import { inspect, isDeepStrictEqual } from 'node:util';
import type { Backend } from 'formula77';
import { type Case, Cases } from './cases.js';
import { Constants } from './constants.js';
import type { Language } from './expressions.js';
import { type Answer, runProduct, type Written, write } from './product.js';
import { Random } from './random.js';
import { type Outcome, runGfortran } from './reference.js';
import { randomRows, type State } from './variables.js';

export interface Round extends Language {
  readonly seed: number;
  readonly cases: number;
  readonly backends: readonly Backend[];
}

export interface Tally {
  readonly cases: Record<Case['kind'], number>;
  readonly rows: Record<RowKind, number>;
  /** For each case that differs, enough to run it again. */
  readonly differences: string[];
}

/**
 * Only rows without a fault are `compared`, as the standard gives the others no value. Most faults are
 * `confirmed` by a trap or an IEEE flag in gfortran's program. Some stay `unconfirmed`: it notices no INTEGER
 * overflow, `0**0` or `0**(-1)`, and folds `I/I` even at -O0. It is `trapped` alone in an operand that
 * formula77 skips.
 */
type RowKind = 'compared' | 'confirmed' | 'unconfirmed' | 'trapped';

const ROWS = 40;
/** Enough rows for the JavaScript backend to generate a loop, and for the addon to generate machine code. */
const HOT_ROWS = 1000;
const FUSED_ROWS = 200_000;

export function emptyTally(): Tally {
  return {
    cases: { expression: 0, block: 0, function: 0 },
    rows: { compared: 0, confirmed: 0, unconfirmed: 0, trapped: 0 },
    differences: [],
  };
}

export function compareRound(round: Round, tally: Tally): void {
  const { seed, cases: count, extended } = round;
  const random = new Random(2 * seed + Number(extended));
  const constants = new Constants();
  const generator = new Cases(random, constants, round);
  const cases = Array.from({ length: count }, () => generator.next());
  const rows = randomRows(random, ROWS);
  const outcomes = runGfortran(cases, constants, rows, extended);

  for (const [index, one] of cases.entries()) {
    const written = write(one, constants, generator.operands, extended);
    tally.cases[one.kind]++;
    const difference = compareCase(written, rows, outcomes[index], round, tally);
    if (difference) {
      const { source, options } = written;
      const heading = `Seed ${seed}, ${options.dialect}, case ${one.id}: ${difference}`;
      tally.differences.push([heading, options.declarations, source].filter(Boolean).join('\n---\n'));
    }
  }
}

function compareCase(
  written: Written,
  rows: readonly State[],
  outcomes: readonly Outcome[],
  { backends, withText }: Round,
  tally: Tally,
): string | undefined {
  let ways: [string, (Answer | undefined)[]][];
  try {
    ways = backends.flatMap((backend) => [
      ...runProduct(written, rows, backend, backend === 'native' && !withText ? FUSED_ROWS : HOT_ROWS),
    ]);
  } catch (error) {
    return String(error);
  }
  const [[firstWay, answers], ...others] = ways;
  for (const [row, answer] of (answers as Answer[]).entries()) {
    const outcome = outcomes[row];
    const unlike = others.find(([, other]) => other[row] && !isDeepStrictEqual(other[row], answer));
    const kind = kindOfRow(answer, outcome);
    const difference = unlike
      ? `${firstWay} gives ${show(answer)}, but ${unlike[0]} ${show(unlike[1][row])}`
      : kind === 'compared' && differenceInValues(answer, outcome);
    if (difference) return `${difference}\nfor ${show(rows[row])}`;
    tally.rows[kind]++;
  }
  return undefined;
}

function kindOfRow({ fault }: Answer, { signal }: Outcome): RowKind {
  if (fault) return signal === 'quiet' ? 'unconfirmed' : 'confirmed';
  return signal === 'trapped' ? 'trapped' : 'compared';
}

function differenceInValues({ values }: Answer, outcome: Outcome): string | undefined {
  const name = Object.keys(values).find((key) => !isDeepStrictEqual(values[key], outcome.valueOf(key)));
  return name && `${name} is ${show(values[name])}, but ${show(outcome.valueOf(name))} in gfortran`;
}

function show(value: unknown): string {
  return inspect(value, { breakLength: Infinity, compact: true, depth: 4 });
}
