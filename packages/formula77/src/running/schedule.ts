/** Runs a batch on its engine: at once, or in pieces between which the event loop turns. */
import type { Tally } from '@formula77/tape';
import type { GraphJob } from '@formula77/tape/internal';
import type { Signal } from '../interface.js';
import type { Run } from './run.js';

export function throwIfAborted(signal: Signal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

export function runToEnd(run: Run): void {
  const { engine } = run.executable;
  while (!run.isDone) {
    const piece = run.nextPiece();
    try {
      for (const part of piece.parts) if (!run.hasStopped) run.record(piece, part, engine.run(part.job));
    } catch (error) {
      throw run.explain(error);
    }
    run.finish(piece);
  }
}

/** How long the event loop, or a signal, should have to wait. */
const PIECE_MILLISECONDS = 8;

/** The addon copies an asynchronous job's columns, so this bounds its memory. */
const VALUES_PER_PIECE = 2 ** 19;

/** One of the caller's functions may turn slow at any row, and a piece cannot be left midway. */
const ROWS_PER_PIECE_WITH_CALLS = 512;

const FIRST_PIECE_INSTRUCTIONS = 2 ** 17;
const FASTEST_GROWTH = 4;

/** The rows of the first piece, and the fewest and the most of any. */
function pieceLengths({ executable }: Run): { first: number; fewest: number; most: number } {
  const { code } = executable;
  const most = Math.ceil(VALUES_PER_PIECE / (code.inputs.length + code.outputs.length + 1));
  // A graph's engine heeds the signal and the event loop itself, and needs many rows to keep its vectors full.
  if ('nodes' in code) return { first: most, fewest: most, most };
  if (code.calls.length > 0) return { first: 1, fewest: 1, most: ROWS_PER_PIECE_WITH_CALLS };
  return { first: Math.ceil(FIRST_PIECE_INSTRUCTIONS / (code.instructions.length + 1)), fewest: 16, most };
}

/** The addon computes off the event loop. JavaScript cannot, so it lets the loop turn between pieces. */
export async function runInPieces(run: Run, signal: Signal | undefined): Promise<void> {
  const { engine, leavesEventLoop } = run.executable;
  // Any object with `aborted` passes for a signal, but an engine needs a real one.
  const realSignal = signal instanceof AbortSignal ? signal : undefined;
  const runJob = (job: GraphJob): Tally[] | Promise<Tally[]> =>
    engine.runAsync?.(job, realSignal) ?? engine.run(job);
  const { first, fewest, most } = pieceLengths(run);
  let rows = first;
  let busy = PIECE_MILLISECONDS;
  while (!run.isDone) {
    if (!leavesEventLoop && busy >= PIECE_MILLISECONDS) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      busy = 0;
    }
    throwIfAborted(signal);
    run.requireIntact();
    const start = performance.now();
    const piece = run.nextPiece(Math.max(Math.min(rows, most), fewest));
    try {
      for (const part of piece.parts) if (!run.hasStopped) run.record(piece, part, await runJob(part.job));
    } catch (error) {
      throw run.explain(error);
    }
    run.finish(piece);
    const taken = performance.now() - start;
    const fitting = ((piece.to - piece.from) * PIECE_MILLISECONDS) / taken;
    rows = Math.ceil(Math.min(fitting, rows * FASTEST_GROWTH, most));
    busy += taken;
  }
  throwIfAborted(signal);
}
