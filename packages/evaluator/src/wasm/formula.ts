/** A numeric tape as a module. */
import { findLive, type Tape } from '@formula77/tape';
import { findInvariant } from '../invariants.js';
import { type Blueprint, ModuleWriter } from './module.js';
import { TapeWriter } from './tape-writer.js';

const STRIP_ROWS = 8;

/** `single` tells which inputs are one value for every row. */
export function writeFormula(tape: Tape, single: readonly boolean[]): Blueprint {
  const module = new ModuleWriter(tape, STRIP_ROWS);
  const writer = new TapeWriter(tape, module, { input: (port, part) => module.input(port, part) });
  const invariant = findInvariant(tape, single);
  const live = [...findLive(tape).entries()].flatMap(([at, isLive]) => (isLive ? [at] : []));
  for (const at of live) if (invariant[at]) writer.write(at);
  return module.finish(() => {
    for (const at of live) if (!invariant[at]) writer.write(at);
    for (const [port, { registers }] of tape.outputs.entries()) {
      module.output(
        port,
        registers.map((register) => writer.value(register)),
      );
    }
    return writer.doubted ?? module.v.constant('bool', 0);
  });
}
