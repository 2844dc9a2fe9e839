/** Lowers a formula and runs it on one row, as far as its inputs allow. */
import { JsGraphEngine } from '@formula77/evaluator/internal';
import { blanks, layouts, type Scalar, splitValue, type Type, type Value } from '@formula77/operations';
import { FormulaError } from '@formula77/syntax';
import { type Check, type Column, type Lowered, lower, newColumn } from '@formula77/tape';
import { type CallLink, type Graph, type LoweredProgram, lowerProgram } from '@formula77/tape/internal';
import type { ExternalFunction, Program } from '@formula77/types';
import { type Maybe, runPartly, type Surroundings } from '../partial-run.js';
import { isSingle } from '../spelling.js';
import type { ExplainOptions, Inputs } from './options.js';

export interface Listener extends Pick<Surroundings, 'check'> {
  call(callee: ExternalFunction, args: readonly Maybe[], guard: Maybe): readonly Maybe[];
  /** Told of a graph's faults once it has run, with the calls that were under way, innermost first. */
  endGraph(faults: readonly { readonly check: Check; readonly calls: readonly CallLink[] }[]): void;
}

export function partsOf(value: Value, type: Type): Scalar[] {
  return isSingle(type) ? splitValue(value).map((part) => Math.fround(part as number)) : splitValue(value);
}

/** It keeps the holes. */
function partsOfArray(values: readonly Value[], type: Type): Scalar[] {
  const { width } = layouts[type];
  const parts = new Array<Scalar>(width * values.length);
  values.forEach((value, offset) => {
    for (const [at, part] of partsOf(value, type).entries()) parts[width * offset + at] = part;
  });
  return parts;
}

function isWhole(value: Value | readonly Value[] | undefined): boolean {
  return Array.isArray(value) ? !value.includes(undefined) : value !== undefined;
}

export const blankParts = (type: Type): Scalar[] =>
  new Array(layouts[type].width).fill(blanks[layouts[type].kind]);

function bind(
  { inputs }: Program,
  { bindings, fixedTables }: Lowered | LoweredProgram,
  given: Inputs,
): Pick<Surroundings, 'ports' | 'tables'> {
  const ports: Scalar[][] = [];
  const tables: (readonly Scalar[])[] = [];
  for (const { index, values } of fixedTables) tables[index] = values;
  for (const [at, { variable, optional }] of inputs.entries()) {
    const { index, missing, size } = bindings[at];
    const value = given.get(variable.name);
    if (missing !== undefined) ports[missing] = [Number(value === undefined)];
    if (value === undefined && !optional) continue;
    const { type } = variable;
    const parts = Array.isArray(value)
      ? partsOfArray(value, type)
      : value === undefined
        ? blankParts(type)
        : partsOf(value as Value, type);
    (variable.dimensions.length > 0 ? tables : ports)[index] = parts;
    if (size !== undefined) ports[size] = [parts.length / layouts[variable.type].width];
  }
  return { ports, tables };
}

/** A tape can run with inputs missing, so it is preferred. A FUNCTION with a loop or a STOP needs a graph. */
function asOneTape(program: Program, { seed }: ExplainOptions): Lowered | undefined {
  try {
    return lower(program, { seed });
  } catch (error) {
    if (error instanceof FormulaError && error.code === 'unsupported') return undefined;
    throw error;
  }
}

function runGraph(
  graph: Graph,
  bound: ReturnType<typeof bind>,
  stopsAtFault: boolean,
  listener: Listener,
): void {
  const engine = new JsGraphEngine(graph, {
    functionFor: (callee) => (args) => listener.call(callee, args, 1) as Scalar[],
  });
  const job = {
    rows: 1,
    firstRow: 0,
    inputs: bound.ports as Column[],
    tables: bound.tables as Column[],
    outputs: graph.outputs.map(({ kind, width }) => newColumn(kind, width)),
    stopsAtFault,
  };
  const tallies = engine.run(job);
  listener.endGraph(
    tallies.map((tally) => ({ check: graph.checks[tally.check], calls: engine.callsAt(job, tally) })),
  );
}

export function runRow(program: Program, inputs: Inputs, options: ExplainOptions, listener: Listener): void {
  const oneTape = asOneTape(program, options);
  const lowered = oneTape ? { ...oneTape, code: oneTape.tape } : lowerProgram(program, options);
  const { code } = lowered;
  const bound = bind(program, lowered, inputs);
  if (!('nodes' in code)) {
    const call: Surroundings['call'] = ({ callee }, args, guard) => listener.call(callee, args, guard);
    runPartly(code, { ...bound, row: 0, call, check: listener.check });
  } else if (
    program.inputs.every(({ variable, optional }) => optional || isWhole(inputs.get(variable.name)))
  ) {
    runGraph(code, bound, options.faults !== 'continue', listener);
  }
}
