/** Puts a caller's inputs at the ports and tables of a tape or a graph. */
import { FormulaError } from '@formula77/syntax';
import { type Column, newColumn } from '@formula77/tape';
import type { LoweredProgram } from '@formula77/tape/internal';
import type { Input, Variable } from '@formula77/types';
import { badInput, counted, shown } from '../bad-input.js';
import { singleColumn } from './columns.js';
import { boundsOf, sizeOf } from './elements.js';
import { type Given, nameOf } from './given.js';
import type { Narrow } from './numbers.js';
import { chunksOf, isSequence, Sequence } from './sequence.js';
import { type Destination, toValue, unfit } from './values.js';

/** A scalar or an element with a value for each row. */
export interface Varying {
  readonly name: string;
  readonly input: Input;
  readonly port: number;
  readonly sequence: Sequence;
}

export interface BoundInputs {
  /** Filled but for the ports of `varying`. */
  readonly ports: Column[];
  readonly tables: Column[];
  readonly varying: Varying[];
  /** The inputs that are null in every row. */
  readonly nulls: Input[];
  /** Set where the inputs are a table. */
  readonly rows: number | undefined;
}

function missingInput(input: Input): FormulaError {
  const { source, start, end } = input.mention;
  const name = nameOf(input);
  const message = `no value was given for ${name}`;
  const help = `give ${name} among the inputs, or check its spelling`;
  return new FormulaError({ code: 'undefined', message, span: source.span(start, end), help }, source);
}

/** An array that is given flat, as a column. */
export function tableOf(variable: Variable, given: unknown): Column {
  const { name } = variable;
  const help = 'give all its elements in one flat array, in column-major order';
  if (!isSequence(given)) throw badInput(`${name} is an array, but was given ${shown(given)}`, help);
  const sequence = new Sequence(variable, chunksOf(variable, given, false), 'element');
  const wanted = sizeOf(boundsOf(variable)) ?? sequence.count;
  if (sequence.count !== wanted) {
    throw badInput(`${name} has ${counted(wanted, 'element')}, but was given ${sequence.count}`, help);
  }
  const { values, nulls } = sequence.read(0, wanted);
  if (nulls.length > 0) throw unfit(variable, null, { noun: 'element', index: nulls[0] });
  return values;
}

/** Requires each input that is not optional, except of an empty table: an empty array of records has no names. */
export function requireInputs(inputs: readonly Input[], { values, elements, rows }: Given): void {
  for (let place = 0; place < inputs.length; place++) {
    const isGiven = values[place] !== undefined || elements[place] !== undefined;
    if (!isGiven && !inputs[place].optional && rows !== 0) throw missingInput(inputs[place]);
  }
}

/** How a batch converts columns. `evaluate` gives no such rules, and so a column is an error there. */
export interface ColumnRules {
  readonly narrow: Narrow | undefined;
}

export class InputBinder {
  /** The tables that DATA fills, at their places. */
  readonly fixedTables: Column[] = [];

  constructor(
    readonly inputs: readonly Input[],
    readonly lowered: LoweredProgram,
  ) {
    for (const { index, values } of lowered.fixedTables) {
      const table = newColumn(lowered.code.tables[index], values.length);
      for (let at = 0; at < values.length; at++) table[at] = values[at];
      this.fixedTables[index] = table;
    }
  }

  /** `flatArrays` holds what `tableOf` made of each array that was given flat, at its input's place. */
  bind(given: Given, flatArrays: readonly Column[], columns?: ColumnRules): BoundInputs {
    const tables = this.fixedTables.slice();
    const bound: BoundInputs = { ports: [], tables, varying: [], nulls: [], rows: given.rows };
    this.inputs.forEach((input, place) => {
      const value = given.values[place];
      const elements = given.elements[place];
      const binding = this.lowered.bindings[place];
      if (elements !== undefined) {
        const ports = binding.columns as readonly number[];
        for (const [at, element] of elements.entries()) {
          const destination = { ...input.variable, name: element.name };
          bindScalar(bound, input, ports[at], destination, element.value, columns);
        }
      } else if (input.variable.dimensions.length > 0) {
        if (value !== undefined) bound.tables[binding.index] = flatArrays[place];
      } else {
        const destination =
          input.name === undefined ? input.variable : { ...input.variable, name: input.name };
        bindScalar(bound, input, binding.index, destination, value, columns);
      }
      const isLeftOut = value === undefined && elements === undefined;
      if (binding.missing !== undefined) bound.ports[binding.missing] = Uint8Array.of(isLeftOut ? 1 : 0);
    });
    return bound;
  }
}

function bindScalar(
  bound: BoundInputs,
  input: Input,
  port: number,
  destination: Destination,
  value: unknown,
  columns: ColumnRules | undefined,
): void {
  const { name, type } = destination;
  if (value === undefined || value === null) {
    if (value === null) bound.nulls.push(input);
    bound.ports[port] = singleColumn(type);
  } else if (!isSequence(value)) {
    bound.ports[port] = singleColumn(type, toValue(destination, value));
  } else if (columns !== undefined) {
    const chunks = chunksOf(destination, value, bound.rows !== undefined);
    const sequence = new Sequence(destination, chunks, 'row', columns.narrow);
    bound.varying.push({ name, input, port, sequence });
  } else {
    throw badInput(`${name} is one value, but was given ${shown(value)}`, 'use batch for a column of values');
  }
}
