/** A typed program as one tape. */
import { layouts } from '@formula77/operations';
import type { Output, Program } from '@formula77/types';
import type { OutputPort, Tape } from '../tape.js';
import { type Context, Frame } from './context.js';
import { boundsOf, expression, isReference, reference } from './expressions.js';
import { read, wholeOf } from './place.js';
import { type Binding, type FixedTable, Ports } from './ports.js';
import { Recorder } from './recorder.js';
import { statements } from './statements.js';
import { complete, type Task } from './task.js';

export interface LowerOptions {
  /** For BASIC's RND: a safe integer. */
  readonly seed?: number;
}

export interface Lowered {
  /** Its output ports are the program's outputs, in order. */
  readonly tape: Tape;
  /** One for each of the program's inputs, in order. */
  readonly bindings: readonly Binding[];
  readonly fixedTables: readonly FixedTable[];
}

function* output(context: Context, { value, required }: Output): Task {
  if (!isReference(value)) return yield* expression(context, value);
  return read(context.m, yield* reference(context, value), required);
}

function* run(context: Context, program: Program, outputs: OutputPort[]): Task {
  for (const { variable } of program.inputs) {
    if (variable.dimensions.length > 0) yield* boundsOf(context, variable);
  }
  if (program.body.length > 0) yield statements(context, program.body);
  context.m.guard = context.m.everyRow;
  for (const each of program.outputs) {
    const { kind, width } = layouts[each.value.type];
    outputs.push({ kind, width, registers: yield output(context, each) });
  }
  return [];
}

export function lower(program: Program, { seed = 0 }: LowerOptions = {}): Lowered {
  const m = new Recorder(program.rules, program.source);
  const ports = new Ports(m);
  const context: Context = { m, ports, calls: [], seed, randomCalls: 0, frame: new Frame() };
  const bindings = program.inputs.map((input) => {
    const { storage, binding } = ports.forInput(input);
    context.frame.places.set(input.variable, wholeOf(m, storage));
    return binding;
  });
  const outputs: OutputPort[] = [];
  complete(run(context, program, outputs));

  const { instructions, constants } = m.builder;
  const { inputs, tables, fixedTables } = ports;
  const tape = { instructions, constants, inputs, tables, outputs, checks: m.checks, calls: context.calls };
  return { tape, bindings, fixedTables };
}
