/** Runs a random program through formula77's library. */
import { layouts } from '@formula77/operations';
import { newColumn } from '@formula77/tape';
import {
  type Backend,
  type Block,
  checkBlock,
  compileBlock,
  explainBlock,
  type FaultCode,
  faultCodes,
  type Options,
} from 'formula77';
import { elementNames } from '../variables.js';
import { COLUMNS, RECORD, type Row } from './rows.js';
import type { RandomProgram } from './units.js';

/** What one row came to. */
export interface Answer {
  readonly fault: FaultCode | undefined;
  readonly values: Row;
}

function cards(line: string): string {
  const [, label = '', statement] = /^(\d+)? ?(.*)$/.exec(line) as string[];
  return `${label.padStart(5)} ${statement.match(/.{1,66}/g)?.join('\n     &')}`;
}

/** FORTRAN 77 is in fixed form. Its FUNCTIONs may define an argument that the statement uses again. */
export function written({ lines, entry, isModern }: RandomProgram): { text: string; options: Options } {
  const text = (isModern ? lines : lines.map(cards)).join('\n');
  const breaksRule = lines.some((line) => /\b[KXD]R = [RQ]/.test(line));
  const dialect = isModern || breaksRule ? 'f77-extended' : 'f77';
  return { text, options: { entry, dialect, form: isModern ? 'free' : 'fixed' } };
}

/** The columns that the block takes. COMMON and module variables are zero, as they start in gfortran's program. */
function inputsFor(
  { inputs }: Pick<Block, 'inputs'>,
  columnOf: (name: string) => unknown,
): Parameters<Block['evaluate']>[0] {
  const entries = inputs.flatMap(({ name, optional, dimensions }) => {
    const argument = RECORD.find((variable) => variable.name === name);
    if (argument) return elementNames(argument).map((element) => [element, columnOf(element)]);
    const size = dimensions?.reduce((product, { lower = 1, upper = 1 }) => product * (upper - lower + 1), 1);
    return optional ? [] : [[name, size === undefined ? 0 : Array(size).fill(0)]];
  });
  return Object.fromEntries(entries);
}

function statusOf(faults: readonly FaultCode[]): FaultCode | undefined {
  return faults.find((code) => code !== 'output') ?? faults[0];
}

/** The answers for the last of several copies of the rows. */
function batch(block: Block, rows: readonly Row[], copies: number): Answer[] {
  const length = copies * rows.length;
  const status = new Uint8Array(length);
  const inputs = inputsFor(block, (name) => {
    const { type } = COLUMNS.find((column) => column.name === name) as (typeof COLUMNS)[number];
    const column = newColumn(layouts[type].kind, length);
    for (let row = 0; row < length; row++) column[row] = rows[row % rows.length][name];
    return column;
  });
  const columns = block.batch(inputs, { length, status });
  return rows.map((_, index) => {
    const row = length - rows.length + index;
    const values = Object.fromEntries(block.outputs.map(({ name }) => [name, columns[name][row] as number]));
    return { fault: status[row] === 0 ? undefined : (faultCodes[status[row]] as FaultCode), values };
  });
}

/** A trace lowers the program another way, with no turn of a loop run at compile time. Each row compiles it anew. */
export function runExplained(program: RandomProgram, rows: readonly Row[]): Answer[] {
  const { text, options } = written(program);
  const { inputs } = checkBlock(text, options);
  return rows.map((row) => {
    const given = inputsFor({ inputs }, (name) => row[name]);
    const { outputs, faults } = explainBlock(text, given, { ...options, faults: 'continue' });
    const values = Object.fromEntries(outputs.map(({ name, value }) => [name, value as number]));
    return { fault: statusOf(faults.map(({ code }) => code)), values };
  });
}

/** The answers for all rows, by the name of each way of getting them. A long batch gets code generated for it. */
export function runProduct(
  program: RandomProgram,
  rows: readonly Row[],
  backend: Backend,
  longRows: number,
): [string, Answer[]][] {
  const { text, options } = written(program);
  const faults: FaultCode[] = [];
  const block = compileBlock(text, {
    ...options,
    backend,
    faults: 'continue',
    onFault: ({ code }) => faults.push(code),
  });
  const singly = rows.map((row): Answer => {
    faults.length = 0;
    const values = { ...block.evaluate(inputsFor(block, (name) => row[name])) } as Row;
    return { fault: statusOf(faults), values };
  });
  return [
    [`${backend}, one value`, singly],
    [`${backend}, short batch`, batch(block, rows, 1)],
    [`${backend}, long batch`, batch(block, rows, Math.ceil(longRows / rows.length))],
  ];
}
