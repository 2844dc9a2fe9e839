/** Runs in Chromium: holds one contender at a time, for `chromium.ts` to call. */
import { type Contender, contender } from '../race.js';
import { batchOf, makeData, type Workload } from '../workload.js';

/** Results cross to Node as text, so only this many are compared. */
const valuesCompared = 16_384;

let current: Contender;

export const bench = {
  enter(workload: Workload, rows: number): void {
    const data = makeData(workload, rows);
    const batch = batchOf(workload, 'js');
    current = contender(data, () => batch(data, 1));
  },
  fastestPass: (seconds: number) => current.fastestPass(seconds),
  async results(): Promise<number[]> {
    const values = await current.results();
    return Array.from({ length: Math.min(values.length, valuesCompared) }, (_, at) => values[at]);
  },
};

Object.assign(globalThis, { bench });
