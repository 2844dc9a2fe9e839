/** Shows that texts past a limit are refused at once, and that those within the limits cost in proportion. */
import { HEAP_MEGABYTES, runCapped } from './capped.js';
import type { Cost } from './probe.js';
import { pastLimits, withinLimits } from './probes.js';

const MOST_MILLISECONDS = 1000;
const TIMEOUT_SECONDS = 60;
/** Ten times the size may cost twice ten times as much: a quadratic cost would be a hundredfold. */
const MOST_GROWTH = 20;
/** Smaller costs are mostly noise, and count as these. */
const FLOOR = { milliseconds: 20, megabytes: 8 };

/** Gives whether all was well. */
export function checkLimits(): boolean {
  console.log(
    `Each text in a process of its own, with a heap of ${HEAP_MEGABYTES} MB: time and added peak memory.`,
  );
  console.log('\nPast a limit');
  const refused = pastLimits.map(({ name, size }, index) => {
    const cost = measure('past', index, size);
    const isWell =
      cost.outcome === 'limit' && cost.milliseconds < MOST_MILLISECONDS && cost.megabytes < HEAP_MEGABYTES;
    return report(isWell, name, `${cost.outcome}, ${show(cost)}`);
  });
  console.log('\nWithin the limits, at the usual size and at ten times that');
  const linear = withinLimits.map(({ name, size }, index) => {
    const [usual, tenfold] = [size, 10 * size].map((chosen) => measure('within', index, chosen));
    const grewInProportion = (['milliseconds', 'megabytes'] as const).every(
      (unit) => tenfold[unit] <= MOST_GROWTH * Math.max(usual[unit], FLOOR[unit]),
    );
    const failure = [usual, tenfold].find(({ outcome }) => outcome !== 'ran')?.outcome;
    return report(
      !failure && grewInProportion,
      `${size} ${name}`,
      failure ?? `${show(usual)} -> ${show(tenfold)}`,
    );
  });
  return [...refused, ...linear].every(Boolean);
}

function measure(list: 'past' | 'within', index: number, size: number): Cost {
  const { lines, death } = runCapped('probe.js', [list, index, size], TIMEOUT_SECONDS);
  return death ? { outcome: death, milliseconds: Number.NaN, megabytes: Number.NaN } : JSON.parse(lines[0]);
}

function show({ milliseconds, megabytes }: Cost): string {
  return `${milliseconds.toFixed(0).padStart(5)} ms ${megabytes.toFixed(0).padStart(4)} MB`;
}

function report(isWell: boolean, name: string, figures: string): boolean {
  console.log(`  ${isWell ? 'ok    ' : 'FAILED'} ${name.padEnd(46)} ${figures}`);
  return isWell;
}
