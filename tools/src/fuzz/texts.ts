/** Runs trials in child processes, so that a crash, a hang or a runaway allocation is a finding like any other. */
import { nativeStatus } from 'formula77';
import { type Ending, runCapped } from './capped.js';
import type { Reach } from './trial.js';

const SLICE_SECONDS = 20;
/** How long past its slice a child may run before its trial counts as a hang. */
const GRACE_SECONDS = 30;

/** A busy machine may starve a child, so the trial that it died in gets another run, alone and for longer. */
function runSlice(seed: number, seconds: number, trials: number): Ending {
  const { lines, death } = runCapped('child.js', [seed, seconds, trials], seconds + GRACE_SECONDS);
  if (death === undefined || !death.startsWith('no end')) return { lines, death };
  const again = runCapped('child.js', [seed + lines.length, seconds, 1], 5 * GRACE_SECONDS);
  return { lines: [...lines, ...again.lines], death: again.death };
}

/** Gives whether all was well. */
export function fuzzTexts(first: number, seconds: number, trials: number): boolean {
  const native = nativeStatus();
  if (!native.available) console.error(`The native backend is skipped: ${native.reason}`);
  const deadline = performance.now() + 1000 * seconds;
  const reached: Record<Reach, number> = { refused: 0, compiled: 0, evaluated: 0 };
  let slowest = { seed: first, milliseconds: 0 };
  let failures = 0;
  let seed = first;
  while (performance.now() < deadline && seed < first + trials) {
    const slice = Math.min(SLICE_SECONDS, (deadline - performance.now()) / 1000);
    const { lines, death } = runSlice(seed, slice, first + trials - seed);
    for (const line of lines) {
      const { reach, failure, milliseconds } = JSON.parse(line);
      if (failure) console.log(`${failure}\n`);
      if (failure) failures++;
      else reached[reach as Reach]++;
      if (milliseconds > slowest.milliseconds) slowest = { seed, milliseconds };
      seed++;
    }
    if (death) {
      console.log(`Seed ${seed++}: ${death}\n`);
      failures++;
    }
  }
  console.log(
    `Seeds ${first} to ${seed - 1}: ${reached.refused} texts refused, ${reached.compiled} compiled but threw in every row, ${reached.evaluated} gave values`,
  );
  console.log(`Slowest: seed ${slowest.seed}, ${slowest.milliseconds.toFixed(0)} ms`);
  console.log(`Failures: ${failures}`);
  return failures === 0;
}
