/** Runs a case through formula77, in each way that it can be run. */
import { joinValue, layouts, splitValue } from '@formula77/operations';
import { newColumn } from '@formula77/tape';
import {
  type Backend,
  type Block,
  type Column,
  compile,
  compileBlock,
  type FaultCode,
  faultCodes,
  type Options,
  type Type,
  type Value,
} from 'formula77';
import type { Case, Subprogram } from './cases.js';
import type { Constants } from './constants.js';
import { declaration, type State, type Variable } from './variables.js';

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

/**
 * The answers for all rows, by the name of each way of getting them. A long batch repeats the rows until it has
 * `longRows`, so that code is generated for it. It leaves out those with faults, which would have it run again
 * in the ordinary way.
 */
export function runProduct(
  written: Written,
  rows: readonly State[],
  backend: Backend,
  longRows: number,
): Map<string, (Answer | undefined)[]> {
  const faults: FaultCode[] = [];
  const block = compiled(written, { backend, faults: 'continue', onFault: ({ code }) => faults.push(code) });
  const singly = rows.map((row): Answer => {
    faults.length = 0;
    const values = block.evaluate(row);
    return { fault: faults[0], values };
  });
  const sound = rows.filter((_, index) => !singly[index].fault);
  const long = sound.length === 0 ? [] : batch(block, sound, Math.ceil(longRows / sound.length));
  return new Map([
    [`${backend}, one value`, singly],
    [`${backend}, short batch`, batch(block, rows, 1)],
    [`${backend}, long batch`, rows.map((row) => long[sound.indexOf(row)])],
  ]);
}

type Runnable = Pick<Block, 'inputs' | 'outputs' | 'evaluate' | 'batch'>;

function compiled({ source, options, type }: Written, more: Options): Runnable {
  if (!type) return compileBlock(source, { ...options, ...more });
  const formula = compile(source, { ...options, ...more });
  if (formula.type !== type) throw new Error(`the type is ${formula.type}, and should be ${type}`);
  return {
    inputs: formula.inputs,
    outputs: [{ name: 'RESULT', type }],
    evaluate: (inputs) => ({ RESULT: formula.evaluate(inputs) }),
    batch: (inputs, { length, status } = {}) => ({ RESULT: formula.batch(inputs, { length, status }) }),
  };
}

/** The answers for the last of several copies of the rows. */
function batch(block: Runnable, rows: readonly State[], copies: number): Answer[] {
  const length = copies * rows.length;
  const status = new Uint8Array(length);
  const inputs = block.inputs.map(({ name, type, dimensions }) => [
    name,
    dimensions
      ? rows[0][name]
      : column(
          type,
          rows.map((row) => row[name] as Value),
          copies,
        ),
  ]);
  const columns = block.batch(Object.fromEntries(inputs), { length, status });
  return rows.map((_, index) => {
    const row = length - rows.length + index;
    const values = block.outputs.map(({ name, type }) => [name, cell(columns[name], type, row)]);
    const fault = status[row] === 0 ? undefined : (faultCodes[status[row]] as FaultCode);
    return { fault, values: Object.fromEntries(values) };
  });
}

function column(type: Type, values: readonly Value[], copies: number): Column {
  const parts = values.flatMap(splitValue);
  const all = newColumn(layouts[type].kind, copies * parts.length);
  for (let at = 0; at < all.length; at++) all[at] = parts[at % parts.length];
  return all;
}

function cell(values: Column, type: Type, row: number): Value {
  if (type === 'logical') return values[row] === 1;
  return joinValue(type, values, row * layouts[type].width);
}
