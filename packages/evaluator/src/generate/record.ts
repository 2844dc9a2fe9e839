/** A tape or a graph as a generated function of one object, for a formula that is evaluated again and again. */
import type { Kind, Layout, Value } from '@formula77/operations';
import { type Column, isNumeric, screen, type Tape } from '@formula77/tape';
import { type Graph, isNumericGraph } from '@formula77/tape/internal';
import { fitsIn, screeningTapes } from '../graph/node-tapes.js';
import { SharingScope } from './scope.js';
import { writeHopefulRow } from './whole-graph.js';
import { LONGEST_GENERATED, type Surroundings, Writer } from './writer.js';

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
function readRecord(scope: SharingScope, inputs: readonly Layout[], { fields, fixed }: RecordShape): string {
  const slots = inputs.map(
    (_, port) => `let ${slotOf(port, 0)} = ${fixed.get(port) ?? 0}, ${slotOf(port, 1)} = 0;`,
  );
  const cases = fields.map(
    ({ key, port }, place) => `case ${place}: {
      if (key !== ${scope.share(key)}) ${GIVE_UP}
      ${port === undefined ? '' : readValue(inputs[port], port)}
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

export function outputValue(kind: Kind, [first, second]: readonly string[]): string {
  if (second !== undefined) return `{ re: ${first}, im: ${second} }`;
  return kind === 'bool' ? `${first} !== 0` : first;
}

/** The statements for a row, and then an expression for each output. */
interface Computation {
  readonly statements: string;
  readonly values: readonly string[];
}

function computeTape(exact: Tape, fields: number, surroundings: Surroundings): Computation | undefined {
  const size = exact.instructions.length + exact.outputs.length + 4 * fields;
  if (size > 4 * LONGEST_GENERATED || !isNumeric(exact)) return undefined;
  const tape = screen(exact);
  const writer = new Writer(tape, surroundings);
  const values = tape.outputs.map(({ kind, registers }) =>
    outputValue(
      kind,
      registers.map((register) => writer.operand(register)),
    ),
  );
  return { statements: writer.statements().join('\n'), values };
}

function computeGraph(
  graph: Graph,
  surroundings: Surroundings & { scope: SharingScope },
): Computation | undefined {
  const tapes = screeningTapes(graph);
  if (!isNumericGraph(graph) || !fitsIn(graph, tapes, LONGEST_GENERATED)) return undefined;
  const limits = { steps: `${graph.maxSteps}`, jumps: `${graph.maxJumps}` };
  const values = graph.outputs.map(({ kind, cells }) =>
    outputValue(
      kind,
      cells.map((cell) => `cell${cell}`),
    ),
  );
  return { statements: writeHopefulRow(graph, tapes, surroundings, limits), values };
}

/** As `generateRecordFunction`, for a tape or a graph. */
export function generateShortcut(code: Tape | Graph, shape: RecordShape): RecordFunction | undefined {
  const scope = new SharingScope();
  const table = (index: number): string => scope.share(shape.tables[index]);
  const surroundings = { scope, input: slotOf, table, rowNumber: 'rowNumber', giveUp: GIVE_UP };
  const row =
    'nodes' in code ? computeGraph(code, surroundings) : computeTape(code, shape.fields.length, surroundings);
  if (row === undefined) return undefined;
  return scope.evaluate<RecordFunction>(`function (record, rowNumber) {
    ${readRecord(scope, code.inputs, shape)}
    ${row.statements}
    return ${shape.returns === 'list' ? `[${row.values.join(', ')}]` : row.values[0]};
  }`);
}

/** Undefined for a tape that is very long or not numeric, and where code cannot be generated. */
export function generateRecordFunction(exact: Tape, shape: RecordShape): RecordFunction | undefined {
  return generateShortcut(exact, shape);
}
