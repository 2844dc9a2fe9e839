/** A formula or a routine to time, and the columns that it is timed on. Chromium loads this file too. */
import { layouts, type Type } from '@formula77/operations';
import * as tape from '@formula77/tape';
import { checkExpression, type Expression } from '@formula77/types';
import { compile, compileBlock, type SourceFile } from 'formula77';
import { Random } from '../gfortran/random.js';

export type ColumnType = Exclude<Type, 'character'>;
export type Column = Int32Array | Float32Array | Float64Array | Uint8Array;

/** A FUNCTION, and the files that hold it and all that it calls. */
export interface Routine {
  readonly entry: string;
  readonly module?: string;
  readonly files: readonly SourceFile[];
}

export interface Workload {
  readonly name: string;
  readonly kind: 'arithmetic' | 'functions' | 'routine';
  readonly type: ColumnType;
  /** The formula. For a routine it is a call, with the inputs as its arguments. */
  readonly source: string;
  readonly routine?: Routine;
  /** Each input's type, and the range from which its values are drawn evenly. */
  readonly inputs: Readonly<Record<string, readonly [ColumnType, number, number]>>;
}

export interface Data {
  readonly rows: number;
  readonly inputs: Readonly<Record<string, Column>>;
  readonly out: Column;
}

export const isComplex = (type: Type): boolean => type === 'complex' || type === 'double-complex';
export const isSingle = (type: Type): boolean => type === 'real' || type === 'complex';
export const widthOf = (type: Type): number => layouts[type].width;

export function newColumn(type: ColumnType, rows: number): Column {
  return tape.newColumn(layouts[type].kind, rows * widthOf(type)) as Column;
}

/** Longer columns repeat this many values, which is far more than a branch predictor can learn. */
const distinctValues = 2 ** 21;

export function makeData(workload: Workload, rows: number): Data {
  const random = new Random(77);
  const columns = Object.entries(workload.inputs).map(([name, [type, low, high]]) => {
    const column = newColumn(type, rows);
    const whole = type === 'integer' || type === 'logical';
    for (let at = 0; at < Math.min(column.length, distinctValues); at++) {
      column[at] = whole ? random.integer(low, high) : random.between(low, high);
    }
    for (let at = distinctValues; at < column.length; at *= 2) column.copyWithin(at, 0, at);
    return [name, column];
  });
  // Filling makes the system hand over the pages now, not during a timing.
  return { rows, inputs: Object.fromEntries(columns), out: newColumn(workload.type, rows).fill(1) };
}

/** Views of the first rows. */
export function firstRows(data: Data, rows: number): Data {
  const cut = (column: Column) => column.subarray(0, (column.length / data.rows) * rows);
  const inputs = Object.entries(data.inputs).map(([name, column]) => [name, cut(column)]);
  return { rows, inputs: Object.fromEntries(inputs), out: cut(data.out) };
}

/** One row's value, in the form that `evaluate` takes. */
export function valueAt(column: Column, type: ColumnType, row: number) {
  if (isComplex(type)) return { re: column[2 * row], im: column[2 * row + 1] };
  return type === 'logical' ? column[row] !== 0 : column[row];
}

export function optionsOf({ inputs }: Workload) {
  const types = Object.fromEntries(Object.entries(inputs).map(([name, [type]]) => [name, type]));
  const doubleComplex = Object.values(types).includes('double-complex');
  return { types, dialect: doubleComplex ? 'f77-extended' : 'f77' } as const;
}

/** Compiles a workload, and gives a function that runs it through the public `batch`. */
export function batchOf(workload: Workload, backend: 'native' | 'js'): (data: Data, threads: number) => void {
  if (!workload.routine) {
    const formula = compile(workload.source, { ...optionsOf(workload), backend });
    return ({ inputs, out }, threads) => formula.batch(inputs, { out, threads });
  }
  const { files, entry } = workload.routine;
  const block = compileBlock(files, { entry, backend, unsupported: 'fault' });
  const [{ name }] = block.outputs;
  return ({ inputs, out }, threads) => block.batch(inputs, { out: { [name]: out }, threads });
}

/** The typed tree, from which each peer's formula is written. */
export function treeOf(workload: Workload): Expression {
  const { program, diagnostics } = checkExpression(workload.source, optionsOf(workload));
  if (!program) throw new Error(`${workload.name}: ${diagnostics.map(({ message }) => message).join('; ')}`);
  return program.outputs[0].value;
}
