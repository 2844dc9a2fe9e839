/** A tape as a generated function of one object, for a formula that is evaluated again and again. */
import type { Kind, Layout, Value } from '@formula77/operations';
import { type Column, findLive, isNumeric, type OutputPort, screen, type Tape } from '@formula77/tape';
import { LONGEST_GENERATED, Writer } from './writer.js';

export interface RecordShape {
  /** The object's properties, in order, each with the input port that it feeds, if any. */
  readonly fields: readonly { readonly key: string; readonly port?: number }[];
  /** For each port that no field feeds, its value. By default, 0. */
  readonly fixed: ReadonlyMap<number, number>;
  readonly tables: readonly Column[];
  /** Whether to give a list of the outputs, or the first alone. */
  readonly returns: 'list' | 'first';
}

/** Gives undefined for an object of another shape, a value that needs a second look, or a possible fault. */
export type RecordFunction = (record: unknown, rowNumber: number) => Value | Value[] | undefined;

const GIVE_UP = 'return undefined;';

/** A statement that sets `slot` from `value`, if that is plainly of the kind. */
function readPart(kind: Kind, slot: string, value: string): string {
  const giveUpUnless = (condition: string): string => `if (!(${condition})) ${GIVE_UP}`;
  const isNumber = giveUpUnless(`typeof ${value} === 'number'`);
  switch (kind) {
    case 'bool':
      return `${giveUpUnless(`typeof ${value} === 'boolean'`)} ${slot} = ${value} & 1;`;
    case 'i32':
      return `${isNumber} ${slot} = ${value} | 0; ${giveUpUnless(`${slot} === ${value}`)}`;
    case 'f32':
      return `${isNumber} ${slot} = Math.fround(${value}); ${giveUpUnless(`Math.abs(${slot}) < Infinity`)}`;
    default:
      return `${isNumber} ${slot} = ${value};`;
  }
}

const slotOf = (port: number, part: number): string => `input${port}_${part}`;

function readValue({ kind, width }: Layout, port: number): string {
  if (width === 1) return `const value = record[key]; ${readPart(kind, slotOf(port, 0), 'value')}`;
  return `const value = record[key];
    if (typeof value !== 'object' || value === null) ${GIVE_UP}
    const { re, im } = value;
    ${readPart(kind, slotOf(port, 0), 're')}
    ${readPart(kind, slotOf(port, 1), 'im')}`;
}

/** The keys come from the object and are only compared. V8 makes this loop nearly as cheap as named reads. */
function readRecord(writer: Writer, tape: Tape, { fields, fixed }: RecordShape): string {
  const slots = tape.inputs.map(
    (_, port) => `let ${slotOf(port, 0)} = ${fixed.get(port) ?? 0}, ${slotOf(port, 1)} = 0;`,
  );
  const cases = fields.map(
    ({ key, port }, place) => `case ${place}: {
      if (key !== ${writer.share(key)}) ${GIVE_UP}
      ${port === undefined ? '' : readValue(tape.inputs[port], port)}
      break;
    }`,
  );
  return `${slots.join('\n')}
    let count = 0;
    for (const key in record) {
      if (!Object.prototype.hasOwnProperty.call(record, key)) ${GIVE_UP}
      switch (count++) { ${cases.join('\n')} }
    }
    if (count !== ${fields.length}) ${GIVE_UP}`;
}

function outputValue(writer: Writer, { kind, registers }: OutputPort): string {
  const [first, second] = registers.map((register) => writer.operand(register));
  if (second !== undefined) return `{ re: ${first}, im: ${second} }`;
  return kind === 'bool' ? `${first} !== 0` : first;
}

/** Undefined for a tape that is very long or not numeric, and where code cannot be generated. */
export function generateRecordFunction(exact: Tape, shape: RecordShape): RecordFunction | undefined {
  const size = exact.instructions.length + exact.outputs.length + 4 * shape.fields.length;
  if (size > 4 * LONGEST_GENERATED || !isNumeric(exact)) return undefined;
  const tape = screen(exact);
  const writer: Writer = new Writer(tape, {
    input: slotOf,
    table: (index) => writer.share(shape.tables[index]),
    rowNumber: 'rowNumber',
    giveUp: GIVE_UP,
  });
  const body = [...findLive(tape)].flatMap((isLive, at) => (isLive ? [writer.statement(at)] : []));
  const values = tape.outputs.map((output) => outputValue(writer, output));
  return writer.evaluate<RecordFunction>(`function (record, rowNumber) {
    ${readRecord(writer, tape, shape)}
    ${body.join('\n')}
    return ${shape.returns === 'list' ? `[${values.join(', ')}]` : values[0]};
  }`);
}
