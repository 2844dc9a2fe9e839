/** Writes a tape as the words that src/engine/tape.cpp reads and checks. */
import { faultCodes } from '@formula77/operations';
import { opcodeList, type Tape } from '@formula77/tape';
import { WordWriter } from './words.js';

/** Raise this, and the one in tape.cpp, when the words or the addon's functions change. */
const ENCODING = 2;

/** What the addon's `tapeVersion` must be. */
export function tapeVersion(): string {
  return [ENCODING, ...opcodeList.map(({ name, args }) => `${name}/${args.length}`)].join(' ');
}

export function writeTape(writer: WordWriter, tape: Tape): void {
  writer.section(tape.constants, (value) => writer.number(value));
  writer.section(tape.inputs, (input) => writer.port(input));
  writer.section(tape.tables, (kind) => writer.kind(kind));
  writer.section(tape.checks, ({ code }) => writer.word(faultCodes.indexOf(code)));
  writer.section(tape.instructions, ({ op, a, b, c, d }) => {
    writer.word(op.code);
    writer.word(a);
    writer.word(b);
    writer.word(c);
    writer.word(d);
  });
  writer.section(tape.outputs, (output) => {
    writer.port(output);
    writer.word(output.registers[0]);
    writer.word(output.registers[output.width - 1]);
  });
}

export function encode(tape: Tape): Int32Array {
  const { constants, inputs, tables, checks, instructions, outputs } = tape;
  const sections = [constants, inputs, tables, checks, instructions, outputs];
  if (!sections.every(Array.isArray)) {
    throw new TypeError(
      'a tape must have arrays of constants, inputs, tables, checks, instructions and outputs',
    );
  }
  const entryWords = [2, 2, 1, 1, 5, 4];
  const writer = new WordWriter(
    sections.reduce((sum, { length }, at) => sum + 1 + length * entryWords[at], 0),
  );
  writeTape(writer, tape);
  return writer.words;
}
