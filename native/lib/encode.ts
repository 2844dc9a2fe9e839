/** Writes a tape as the words that src/engine/tape.cpp reads and checks. */
import { faultCodes, type Kind, type Layout } from '@formula77/operations';
import { opcodeList, type Tape } from '@formula77/tape';

/** Raise this, and the one in tape.cpp, when the words or the addon's functions change. */
const ENCODING = 1;

const kinds: readonly Kind[] = ['i32', 'f32', 'f64', 'bool'];

/** What the addon's `tapeVersion` must be. */
export function tapeVersion(): string {
  return [ENCODING, ...opcodeList.map(({ name, args }) => `${name}/${args.length}`)].join(' ');
}

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

class Writer {
  readonly words: Int32Array;
  #length = 0;

  constructor(capacity: number) {
    this.words = new Int32Array(capacity);
  }

  /** What is no index becomes one that the addon refuses, where the array would round it to a valid one. */
  word(value: number): void {
    this.words[this.#length++] = value === (value | 0) ? value : -1;
  }

  /** A constant that only a string instruction could use is never read. */
  constant(value: number | string): void {
    double[0] = typeof value === 'number' ? value : Number.NaN;
    this.word(halves[0]);
    this.word(halves[1]);
  }

  port({ kind, width }: Layout): void {
    this.word(kinds.indexOf(kind));
    this.word(width);
  }

  section<T>(entries: readonly T[], write: (entry: T) => void): void {
    this.word(entries.length);
    for (const entry of entries) write(entry);
  }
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
  const writer = new Writer(sections.reduce((sum, { length }, at) => sum + 1 + length * entryWords[at], 0));
  writer.section(constants, (value) => writer.constant(value));
  writer.section(inputs, (input) => writer.port(input));
  writer.section(tables, (kind) => writer.word(kinds.indexOf(kind)));
  writer.section(checks, ({ code }) => writer.word(faultCodes.indexOf(code)));
  writer.section(instructions, ({ op, a, b, c, d }) => {
    writer.word(op.code);
    writer.word(a);
    writer.word(b);
    writer.word(c);
    writer.word(d);
  });
  writer.section(outputs, (output) => {
    writer.port(output);
    writer.word(output.registers[0]);
    writer.word(output.registers[output.width - 1]);
  });
  return writer.words;
}
