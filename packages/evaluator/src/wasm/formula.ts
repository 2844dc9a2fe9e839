/** A numeric tape as a module. */
import { findLive, type Tape } from '@formula77/tape';
import { findInvariant } from '../invariants.js';
import type { Code } from './body.js';
import { bytesPerRow, readColumn, writeColumn } from './columns.js';
import { integer } from './encoder.js';
import {
  type Blueprint,
  forEachStrip,
  ModuleWriter,
  newRun,
  OUTCOMES,
  rowNumbers,
  rowsIn,
} from './module.js';
import { i32 } from './opcodes.js';
import { appendRarely, ENTRY_BYTES, setLength } from './queue.js';
import { TapeWriter } from './tape-writer.js';
import { Vectors } from './vectors.js';

/** A piece's columns should stay in the second cache, but each copy has a price. */
const PIECE = { bytes: 2 ** 18, fewestRows: 256, mostRows: 2 ** 14 };

/** `single` tells which inputs are one value for every row. */
export function writeFormula(tape: Tape, single: readonly boolean[]): Blueprint | undefined {
  const rowBytes = [...tape.inputs, ...tape.outputs].reduce((sum, port) => sum + bytesPerRow(port), 1);
  const pieceRows = Math.min(Math.max(rowsIn(PIECE.bytes, rowBytes), PIECE.fewestRows), PIECE.mostRows);
  const module = new ModuleWriter(tape, pieceRows);
  const { plan, inputs, outputs, doubts } = module.layout;
  const body = newRun();
  const v = new Vectors(body, plan, true);
  let row: Code = integer(0);
  const writer = new TapeWriter(tape, module, v, {
    input: (port, part) => readColumn(v, inputs[port], row, part),
    rowNumber: () => rowNumbers(v, v.laneNumbers(1, row)),
  });
  const invariant = findInvariant(tape, single);
  const live = [...findLive(tape).entries()].flatMap(([at, isLive]) => (isLive ? [at] : []));
  body.emit(setLength(doubts, integer(0)));
  for (const at of live) if (invariant[at]) writer.write(at);
  forEachStrip(body, (first) => {
    row = first;
    // Each output is stored as soon as it is ready, which frees its registers.
    const waiting = tape.outputs.map(({ registers }, port) => ({
      port,
      registers,
      readyAt: Math.max(...registers),
    }));
    waiting.sort((a, b) => b.readyAt - a.readyAt);
    for (const at of live) {
      if (!invariant[at]) writer.write(at);
      while (waiting.at(-1)?.readyAt === at) {
        const [{ port, registers }] = waiting.splice(-1);
        const parts = registers.map((register) => writer.value(register));
        writeColumn(v, outputs[port], row, parts);
      }
    }
    const doubted = writer.doubted();
    const entries = () => v.laneNumbers(ENTRY_BYTES, [row, integer(ENTRY_BYTES), i32.mul]);
    if (doubted !== undefined) appendRarely(v, doubts, entries, doubted);
  });
  body.emit(integer(OUTCOMES.done));
  return module.finish(body);
}
