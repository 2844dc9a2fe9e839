/** Puts a caller's inputs at the ports and tables of a tape. */
import { layouts } from '@formula77/operations';
import { FormulaError } from '@formula77/syntax';
import { type Binding, type Column, elementCount, type Lowered, newColumn } from '@formula77/tape';
import type { Input, Variable } from '@formula77/types';
import { badInput, counted, shown } from '../bad-input.js';
import { isArray, Sequence, singleColumn } from './columns.js';
import { Names } from './names.js';
import { toValue } from './values.js';

/** An input with a value for each row. */
export interface Varying {
  readonly name: string;
  readonly port: number;
  readonly sequence: Sequence;
}

export interface BoundInputs {
  /** Filled but for the ports of `varying`. */
  readonly ports: Column[];
  readonly tables: Column[];
  readonly varying: Varying[];
}

function missingInput({ variable, mention }: Input): FormulaError {
  const { source, start, end } = mention;
  const message = `no value was given for ${variable.name}`;
  const help = `give ${variable.name} among the inputs, or check its spelling`;
  return new FormulaError({ code: 'undefined', message, span: source.span(start, end), help }, source);
}

/** A declared array's elements, in a column of their own. */
export function tableOf(variable: Variable, given: unknown): Column {
  const { name } = variable;
  const help = 'give all its elements in one flat array, in column-major order';
  if (!isArray(given)) throw badInput(`${name} is an array, but was given ${shown(given)}`, help);
  const sequence = new Sequence(variable, given, 'element');
  const wanted = elementCount(variable) ?? sequence.count;
  if (sequence.count !== wanted) {
    throw badInput(`${name} has ${counted(wanted, 'element')}, but was given ${sequence.count}`, help);
  }
  return sequence.range(0, wanted);
}

export class InputBinder {
  readonly names: Names;
  /** The tables that DATA fills, at their places. */
  readonly fixedTables: Column[] = [];

  constructor(
    readonly inputs: readonly Input[],
    readonly lowered: Lowered,
  ) {
    this.names = new Names(inputs.map(({ variable }) => variable.name));
    for (const { index, values } of lowered.fixedTables) {
      const table = newColumn(lowered.tape.tables[index], values.length);
      for (const [at, value] of values.entries()) table[at] = value;
      this.fixedTables[index] = table;
    }
  }

  /** Only a batch may give a variable a column. */
  bind(given: unknown, isBatch: boolean): BoundInputs {
    const values = this.names.match('the inputs', given);
    const bound: BoundInputs = { ports: [], tables: this.fixedTables.slice(), varying: [] };
    this.inputs.forEach((input, place) => {
      const value = values[place];
      const binding = this.lowered.bindings[place];
      if (value === undefined && !input.optional) throw missingInput(input);
      if (input.variable.dimensions.length > 0) bindArray(bound, binding, input.variable, value);
      else bindScalar(bound, binding, input.variable, value, isBatch);
      if (binding.missing !== undefined)
        bound.ports[binding.missing] = Uint8Array.of(value === undefined ? 1 : 0);
    });
    return bound;
  }
}

function bindArray(bound: BoundInputs, { index, size }: Binding, variable: Variable, value: unknown): void {
  const { kind, width } = layouts[variable.type];
  const table = value === undefined ? newColumn(kind, 0) : tableOf(variable, value);
  bound.tables[index] = table;
  if (size !== undefined) bound.ports[size] = Int32Array.of(table.length / width);
}

function bindScalar(
  bound: BoundInputs,
  { index }: Binding,
  variable: Variable,
  value: unknown,
  isBatch: boolean,
): void {
  const { name } = variable;
  if (!isArray(value)) {
    bound.ports[index] = singleColumn(variable, value === undefined ? undefined : toValue(variable, value));
  } else if (isBatch) {
    bound.varying.push({ name, port: index, sequence: new Sequence(variable, value, 'row') });
  } else {
    throw badInput(`${name} is one value, but was given ${shown(value)}`, 'use batch for a column of values');
  }
}
