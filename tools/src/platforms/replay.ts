/** `replay.js PACKAGE COUNT OUTCOMES`: holds a copy of @formula77/native to the outcomes that addon.ts wrote. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { deserialize } from 'node:v8';
import { difference, type Outcome, perform, randomTrials } from '../native/trial.js';
import { waysUpTo } from '../native/ways.js';
import { fail } from './programs.js';

const [folder, count, file] = process.argv.slice(2);
const load = (name: string) => import(pathToFileURL(join(folder, 'dist', name)).href);
const { NativeEngine, nativeStatus }: typeof import('@formula77/native') = await load('index.js');
const { NativeGraphEngine }: typeof import('@formula77/native/internal') = await load('internal.js');

const status = nativeStatus();
if (!status.available) fail(status.reason);
const ways = waysUpTo(status.isa);
const trials = randomTrials(Number(count));
const outcomes: Outcome[] = deserialize(readFileSync(file));

let differences = 0;
for (const [index, trial] of trials.entries()) {
  const { code, seed } = trial;
  for (const way of ways) {
    const settings = { ...way, split: 'always' } as const;
    const engine = 'nodes' in code ? new NativeGraphEngine(code, settings) : new NativeEngine(code, settings);
    const found = difference(outcomes[index], perform(trial, engine, 1 + (seed % 4)));
    if (found === undefined) continue;
    differences++;
    console.error(`seed ${seed}, ${JSON.stringify(way)}: ${found}`);
  }
}
console.log(
  `Node ${process.version} on ${process.arch}: ${trials.length} trials in ${ways.length} way(s), ${differences} differences`,
);
if (differences > 0) process.exitCode = 1;
