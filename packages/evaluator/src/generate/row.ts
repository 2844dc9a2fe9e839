/** A tape as a generated function of one row, for a formula that is evaluated again and again. */
import { type Column, findLive, screen, type Tape } from '@formula77/tape';
import { LONGEST_GENERATED, Writer } from './writer.js';

/** Port `n` has its parts at `2 * n` and `2 * n + 1`, of the inputs and of the outputs. */
export interface RowFunction {
  /** Each must be a value of its port's kind already. */
  readonly inputs: Float64Array;
  readonly outputs: Float64Array;
  /** Gives false, and no outputs, if the row may have a fault. */
  readonly run: (rowNumber: number) => boolean;
}

/** Undefined for a tape that is very long or has strings or calls, and where code cannot be generated. */
export function generateRowFunction(exact: Tape, tables: readonly Column[]): RowFunction | undefined {
  if (exact.instructions.length > 4 * LONGEST_GENERATED) return undefined;
  if (exact.instructions.some(({ op }) => op.hostOnly)) return undefined;
  const tape = screen(exact);
  const inputs = new Float64Array(2 * tape.inputs.length);
  const outputs = new Float64Array(2 * tape.outputs.length);
  const writer: Writer = new Writer(tape, {
    input: (port, part) =>
      `${writer.share(inputs)}[${2 * port + part}]${tape.inputs[port].kind === 'i32' ? ' | 0' : ''}`,
    table: (index) => writer.share(tables[index]),
    rowNumber: 'rowNumber',
    giveUp: 'return false;',
  });
  const body = [...findLive(tape)].flatMap((isLive, at) => (isLive ? [writer.statement(at)] : []));
  for (const [port, { registers }] of tape.outputs.entries()) {
    for (const [part, register] of registers.entries()) {
      body.push(`${writer.share(outputs)}[${2 * port + part}] = ${writer.operand(register)};`);
    }
  }
  const run = writer.evaluate<RowFunction['run']>(
    `function (rowNumber) {\n${body.join('\n')}\nreturn true; }`,
  );
  return run && { inputs, outputs, run };
}
