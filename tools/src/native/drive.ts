/** Hands trials to the driver, in the form that driver/trial.cpp reads. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { screen } from '@formula77/tape';
import { encode } from '../../../native/dist/encode.js';
import { encodeGraph } from '../../../native/dist/encode-graph.js';
import { type Numbers, type Outcome, randomTrials, type Trial } from './trial.js';

/** Its length in bytes, then its bytes. */
function blob({ buffer, byteOffset, byteLength }: Numbers): Uint8Array[] {
  return [new Uint8Array(Uint32Array.of(byteLength).buffer), new Uint8Array(buffer, byteOffset, byteLength)];
}

/** A graph has no screening tape of its own. Half the graphs go without those of their nodes. */
function encoded({ code, seed }: Trial): Int32Array[] {
  if ('nodes' in code) return [encodeGraph(code, seed % 2 === 0), new Int32Array()];
  return [encode(code), encode(screen(code, { readsFlags: true }))];
}

function serialise(trial: Trial, { outputs, status, tallies }: Outcome): Uint8Array[] {
  const { seed, rows, firstRow, stopsAtFault, inputs, tables, overwrites } = trial;
  const numbers = Float64Array.from([seed, rows, firstRow, Number(stopsAtFault), ...overwrites]);
  const packed = Float64Array.from(tallies.flatMap(({ check, count, row }) => [check, count, row]));
  return [...encoded(trial), numbers, ...inputs, ...tables, ...outputs, status, packed].flatMap(blob);
}

/** Random trials, each with the outcome that the driver must reproduce. */
export function trialFile(count: number, reference: (trial: Trial) => Outcome): Buffer {
  return Buffer.concat(randomTrials(count).flatMap((trial) => serialise(trial, reference(trial))));
}

/** Sets this process's exit status if the driver fails, which will have said why. */
export async function drive([command, ...args]: readonly string[], trials: Buffer): Promise<void> {
  const child = spawn(command, args, { stdio: ['pipe', 'inherit', 'inherit'] });
  // A driver that dies early closes the pipe, and its status tells the rest.
  child.stdin.on('error', () => {});
  child.stdin.end(trials);
  const [status, signal] = await once(child, 'close');
  if (status === 0) return;
  console.error(`The driver failed with ${signal ?? `status ${status}`}`);
  process.exitCode = 1;
}
