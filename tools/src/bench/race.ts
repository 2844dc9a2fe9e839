/** The one way in which everything is timed, and the check that all contenders computed the same thing. */
import { type Column, type ColumnType, type Data, isSingle, widthOf } from './workload.js';

export interface Contender {
  /** How many rows, or calls, one pass does. */
  readonly rows: number;
  /** Repeats its pass, twice at least, for so many seconds, and gives the seconds of the fastest pass. */
  fastestPass(seconds: number): number | Promise<number>;
  /** The values that one pass gives. */
  results(): ArrayLike<number> | Promise<ArrayLike<number>>;
  close?(): void;
}

/** Thrown for a peer that is not installed, or that has no way to say the formula. */
export class Unavailable extends Error {}

const secondsPerTurn = 0.025;

/** A contender whose pass fills `out` in this process. */
export function contender({ rows, out }: Pick<Data, 'rows' | 'out'>, pass: () => unknown): Contender {
  return {
    rows,
    fastestPass(seconds) {
      const deadline = performance.now() + seconds * 1000;
      let fastest = Number.POSITIVE_INFINITY;
      for (let passes = 0; passes < 2 || performance.now() < deadline; passes++) {
        const start = performance.now();
        pass();
        fastest = Math.min(fastest, performance.now() - start);
      }
      return fastest / 1000;
    },
    results() {
      // Contenders share `out`, and none may pass the check on what another left there.
      out.fill(77);
      pass();
      return out.slice() as Column;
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
  for (let round = 0; round < rounds; round++) {
    for (const [at, entry] of contenders.entries()) {
      if (!entry) continue;
      const seconds = await entry.fastestPass(secondsPerTurn);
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
