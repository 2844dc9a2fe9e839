/** A tape as a generated loop over rows. */
import { findLive, registersRead, type Tape } from '@formula77/tape';
import type { Runner } from '../runner.js';
import { Writer } from './writer.js';

function placeInColumn(width: number, part: number): string {
  return width === 1 ? 'row' : `2 * row + ${part}`;
}

/** Marks the registers that hold one value for every row. */
function findInvariant(tape: Tape, single: readonly boolean[]): boolean[] {
  const invariant: boolean[] = [];
  for (const instruction of tape.instructions) {
    const { op, a } = instruction;
    if (op.family === 'input') invariant.push(single[a]);
    else if (op.family === 'row' || op.result === undefined) invariant.push(false);
    else invariant.push(registersRead(instruction, tape).every((register) => invariant[register]));
  }
  return invariant;
}

/** `single` tells which inputs are one value for every row. Undefined where code cannot be generated. */
export function generateLoop(tape: Tape, single: readonly boolean[]): Runner | undefined {
  const writer = new Writer(tape, {
    input: (port, part) =>
      `inputs${port}[${single[port] ? part : placeInColumn(tape.inputs[port].width, part)}]`,
    table: (index) => `tables${index}`,
    rowNumber: 'job.firstRow + row',
    giveUp: 'return row;',
  });
  const before = (['inputs', 'tables', 'outputs'] as const).flatMap((list) =>
    tape[list].map((_, index) => `const ${list}${index} = job.${list}[${index}];`),
  );
  const body: string[] = [];
  const invariant = findInvariant(tape, single);
  for (const [at, isLive] of findLive(tape).entries()) {
    if (isLive) (invariant[at] ? before : body).push(writer.statement(at));
  }
  for (const [port, { width, registers }] of tape.outputs.entries()) {
    for (const [part, register] of registers.entries()) {
      body.push(`outputs${port}[${placeInColumn(width, part)}] = ${writer.operand(register)};`);
    }
  }
  return writer.evaluate<Runner>(`function (job, from, to, log) {
    ${before.join('\n')}
    for (let row = from | 0, end = to | 0; row < end; row++) {
      ${body.join('\n')}
    }
    return to;
  }`);
}
