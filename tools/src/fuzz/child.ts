/**
 * Runs trials from one seed for some seconds: `child.js SEED SECONDS MOST`. It writes a line of JSON after each,
 * so that its parent can name the seed of a crash or a hang.
 */
import { writeFileSync } from 'node:fs';
import { nativeStatus } from 'formula77';
import { runTrial } from './trial.js';

const [first, seconds, most] = process.argv.slice(2).map(Number);
const backends = nativeStatus().available ? (['js', 'native'] as const) : (['js'] as const);
const deadline = performance.now() + 1000 * seconds;
for (let seed = first; seed < first + most && performance.now() < deadline; seed++) {
  const start = performance.now();
  const result = runTrial(seed, backends);
  writeFileSync(1, `${JSON.stringify({ ...result, milliseconds: performance.now() - start })}\n`);
}
