/** The one way in which everything is timed, and the check that all contenders computed the same thing. */
import { type Column, type ColumnType, type Data, isSingle, widthOf } from './workload.js';

export interface Contender {
  /** How many rows, or calls, one pass does. */
  readonly rows: number;
  /** For one that stands for several, how many they are. */
  readonly passesPerTurn?: number;
  /** Repeats its pass for so many seconds, and gives the seconds of the fastest pass. */
  fastestPass(seconds: number): number | Promise<number>;
  /** The values that one pass gives. */
  results(): ArrayLike<number> | Promise<ArrayLike<number>>;
  close?(): void;
}

/** Thrown for a peer that is not installed, or that has no way to say the formula. */
export class Unavailable extends Error {}

const secondsPerTurn = 0.025;

/** Long passes vary little. After two rounds, a contender that has used this much time takes no more turns. */
const secondsPerRace = 0.6;

/** Only Linux counts a process's time finely enough, and a browser does not tell it. */
function processorSeconds(): number {
  if (globalThis.process?.platform !== 'linux') return Number.NaN;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The elapsed time, or the processor's where that is less: then other programs had the core for a while. */
export function secondsOf(work: () => unknown): number {
  const usedBefore = processorSeconds();
  const start = performance.now();
  work();
  const elapsed = (performance.now() - start) / 1000;
  const used = processorSeconds() - usedBefore;
  return used > 0 ? Math.min(elapsed, used) : elapsed;
}

/** A contender whose pass fills `out` in this process. */
export function contender({ rows, out }: Pick<Data, 'rows' | 'out'>, pass: () => unknown): Contender {
  return {
    rows,
    fastestPass(seconds) {
      const deadline = performance.now() + seconds * 1000;
      let fastest = Number.POSITIVE_INFINITY;
      for (let passes = 0; passes < 2 || performance.now() < deadline; passes++) {
        fastest = Math.min(fastest, secondsOf(pass));
        if (fastest > seconds) break;
      }
      return fastest;
    },
    results() {
      // Contenders share `out`, and none may pass the check on what another left there.
      out.fill(77);
      pass();
      return out.slice() as Column;
    },
  };
}

/** The best of several contenders. One that has proved far slower than another takes no more turns. */
export function bestOf(contenders: readonly Contender[]): Contender {
  const farSlower = 1.5;
  let field = contenders.map((entry) => ({ entry, fastest: Number.POSITIVE_INFINITY }));
  return {
    ...contenders[0],
    passesPerTurn: contenders.length,
    async fastestPass(seconds) {
      for (const one of field) one.fastest = Math.min(one.fastest, await one.entry.fastestPass(seconds));
      const best = Math.min(...field.map(({ fastest }) => fastest));
      field = field.filter(({ fastest }) => fastest <= farSlower * best);
      return best;
    },
  };
}

/**
 * Nanoseconds per row for each contender, or NaN for one that is missing. They take turns, round after
 * round, so that a slow spell of the machine falls on all alike, and each is credited with its fastest pass.
 */
export async function race(
  contenders: readonly (Contender | undefined)[],
  rounds: number,
): Promise<number[]> {
  const fastest = contenders.map((entry) => (entry ? Number.POSITIVE_INFINITY : Number.NaN));
  const used = contenders.map(() => 0);
  for (let round = 0; round < rounds; round++) {
    for (const [at, entry] of contenders.entries()) {
      if (!entry || (round >= 2 && used[at] > secondsPerRace)) continue;
      const seconds = await entry.fastestPass(secondsPerTurn);
      used[at] += seconds * (entry.passesPerTurn ?? 1);
      fastest[at] = Math.min(fastest[at], (seconds * 1e9) / entry.rows);
    }
  }
  return fastest;
}

/**
 * Peers round differently, and some compute in binary64, so agreement is approximate: a few rows may lie on
 * the other side of a comparison, and a value far below the median may have lost its digits to cancellation.
 */
export function assertAgreement(
  who: string,
  type: ColumnType,
  ours: ArrayLike<number>,
  theirs: ArrayLike<number>,
): void {
  const floating = type !== 'integer' && type !== 'logical';
  const tolerance = floating ? (isSingle(type) ? 1e-4 : 1e-10) : 0;
  const sizes = Float64Array.from({ length: Math.min(ours.length, 1000) }, (_, at) => Math.abs(ours[at]));
  const finite = sizes.filter(Number.isFinite).sort();
  const median = finite[finite.length >> 1] ?? 0;
  const differing: number[] = [];
  for (let at = 0; at < theirs.length; at++) {
    const close = Math.abs(ours[at] - theirs[at]) <= tolerance * Math.max(Math.abs(ours[at]), median / 10);
    if (!close && !Object.is(ours[at], theirs[at])) differing.push(at);
  }
  if (theirs.length > 0 && differing.length <= theirs.length / 100) return;
  const [first] = differing;
  throw new Error(
    `${who} computes something else: ${differing.length} of ${theirs.length} values differ. ` +
      `Row ${Math.floor(first / widthOf(type))} is ${theirs[first]}, and ours is ${ours[first]}.`,
  );
}
