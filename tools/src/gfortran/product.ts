/** Runs a case through formula77, in each way that it can be run. */
import {
  type Backend,
  type Block,
  type Column,
  compile,
  compileBlock,
  type FaultCode,
  faultCodes,
  type Inputs,
  type Options,
  type Type,
  type Value,
} from 'formula77';
import type { Case, Subprogram } from './cases.js';
import type { Constants } from './constants.js';
import { declaration, operands, type State, type Variable } from './variables.js';

/** A case as formula77 gets it. */
export interface Written {
  readonly source: string;
  readonly options: Options;
  /** Absent for a block. */
  readonly type?: Type;
}

/** What one row came to. */
export interface Answer {
  readonly fault: FaultCode | undefined;
  readonly values: Readonly<Record<string, Value>>;
}

/** A long batch is this many copies of the rows, which is enough for both backends to generate code. */
const COPIES = 64;

/** Half of the cases are in fixed form, which breaks their lines in the middle of any token. */
export function write(
  one: Case,
  constants: Constants,
  declared: readonly Variable[],
  extended: boolean,
): Written {
  const layOut = (lines: readonly string[]): string =>
    lines
      .map((line) => constants.asWritten(line))
      .map((line) => (one.id % 2 === 0 ? cards(line) : line))
      .join('\n');
  const linesOf = ({ header, body }: Subprogram): string[] => [header, ...body, 'END'];
  const dialect = extended ? 'f77-extended' : 'f77';
  const functions = one.subprograms.flatMap(linesOf);
  if (one.kind === 'function')
    return { source: layOut([...linesOf(one.main), ...functions]), options: { dialect } };

  const specifications = [...declared.map(declaration), ...one.parameters, ...one.specifications];
  if (one.kind === 'block') {
    return {
      source: layOut([...specifications, ...one.statements]),
      options: { dialect, declarations: layOut(functions) },
    };
  }
  const declarations = layOut([...specifications, ...functions]);
  return { source: constants.asWritten(one.text), options: { dialect, declarations }, type: one.type };
}

function cards(statement: string): string {
  return `      ${statement.match(/.{1,66}/g)?.join('\n     &')}`;
}

/** The same rows for single values, for a short batch and for a long one. */
export interface Table {
  readonly rows: readonly State[];
  readonly short: Inputs;
  readonly long: Inputs;
}

export function tableOf(rows: readonly State[]): Table {
  return { rows, short: columnsOf(rows), long: columnsOf(Array(COPIES).fill(rows).flat()) };
}

/** The answers for all rows, by the name of each way of getting them. */
export function runProduct(
  written: Written,
  { rows, short, long }: Table,
  backend: Backend,
): Map<string, Answer[]> {
  const faults: FaultCode[] = [];
  const block = compiled(written, { backend, faults: 'continue', onFault: ({ code }) => faults.push(code) });
  const singly = rows.map((row): Answer => {
    faults.length = 0;
    const values = block.evaluate(row);
    return { fault: faults[0], values };
  });
  return new Map([
    [`${backend}, one value`, singly],
    [`${backend}, short batch`, lastRowsOfBatch(block, short, rows.length, rows.length)],
    [`${backend}, long batch`, lastRowsOfBatch(block, long, COPIES * rows.length, rows.length)],
  ]);
}

type Runnable = Pick<Block, 'outputs' | 'evaluate' | 'batch'>;

function compiled({ source, options, type }: Written, more: Options): Runnable {
  if (!type) return compileBlock(source, { ...options, ...more });
  const formula = compile(source, { ...options, ...more });
  if (formula.type !== type) throw new Error(`the type is ${formula.type}, and should be ${type}`);
  return {
    outputs: [{ name: 'RESULT', type }],
    evaluate: (inputs) => ({ RESULT: formula.evaluate(inputs) }),
    batch: (inputs, { length, status } = {}) => ({ RESULT: formula.batch(inputs, { length, status }) }),
  };
}

function lastRowsOfBatch(block: Runnable, inputs: Inputs, length: number, count: number): Answer[] {
  const status = new Uint8Array(length);
  const columns = block.batch(inputs, { length, status });
  return Array.from({ length: count }, (_, index) => {
    const row = length - count + index;
    const values = block.outputs.map(({ name, type }) => [name, cell(columns[name], type, row)]);
    const fault = status[row] === 0 ? undefined : (faultCodes[status[row]] as FaultCode);
    return { fault, values: Object.fromEntries(values) };
  });
}

const ARRAYS = {
  integer: Int32Array,
  real: Float32Array,
  double: Float64Array,
  complex: Float32Array,
  'double-complex': Float64Array,
  logical: Uint8Array,
};

function columnsOf(rows: readonly State[]): Inputs {
  const entries = operands.map(({ name, type, bounds }) => {
    if (bounds) return [name, rows[0][name]];
    const values = rows.map((row) => row[name] as Value);
    if (type === 'character') return [name, values];
    return [
      name,
      new ARRAYS[type](
        values.flatMap((value) => (typeof value === 'object' ? [value.re, value.im] : Number(value))),
      ),
    ];
  });
  return Object.fromEntries(entries);
}

function cell(column: Column, type: Type, row: number): Value {
  if (type.endsWith('complex')) return { re: column[2 * row] as number, im: column[2 * row + 1] as number };
  return type === 'logical' ? column[row] === 1 : column[row];
}
