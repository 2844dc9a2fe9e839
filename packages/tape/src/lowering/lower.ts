/** A typed program as a tape, or as a graph where it needs one. */
import { layouts, type Parts } from '@formula77/operations';
import { FormulaError } from '@formula77/syntax';
import type { Output, Program } from '@formula77/types';
import { asTape } from '../graph/as-tape.js';
import { assemble } from '../graph/assemble.js';
import { FINISH } from '../graph/graph.js';
import { dropNeedlessChecks } from '../graph/needless-checks.js';
import { read } from '../memory/place.js';
import type { Tape } from '../tape.js';
import { Context, type Settings } from './context.js';
import { boundsOf, expression, isReference, reference } from './expressions.js';
import { bindInput } from './inputs.js';
import type { LoweredProgram, ProgramBinding, ProgramOptions } from './interface.js';
import type { Binding, FixedTable } from './ports.js';
import { statements } from './statements.js';
import { complete, type Task } from './task.js';
import { placeOf } from './variables.js';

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

const DEFAULT_MAX_STEPS = 1_000_000;

function* output(context: Context, { value, required }: Output): Task {
  if (!isReference(value)) return yield* expression(context, value);
  if (value.kind !== 'element' || value.offset === undefined) {
    return read(context, yield* reference(context, value), required);
  }
  // It is named by the shape of what is passed, which the routine may declare otherwise.
  const { m } = context;
  m.range = value;
  return read(
    context,
    { ...placeOf(context, value.variable), offset: m.constant('i32', value.offset) },
    required,
  );
}

function* run(context: Context, outputs: Parts[]): Task {
  const { m, program } = context;
  for (const variable of [
    ...program.inputs.map((input) => input.variable),
    ...(program.entry?.parameters ?? []),
  ]) {
    if (variable.dimensions.length === 0) continue;
    const isAbsent = m.known(placeOf(context, variable).isPresent ?? m.everyRow.mask) === 0;
    if (!isAbsent) yield* boundsOf(context, variable);
  }
  if (program.body.length > 0) yield statements(context, program.body);
  for (const each of program.outputs) outputs.push(yield output(context, each));
  const path = context.paths.take();
  if (path !== undefined) path.to = FINISH;
  return [];
}

interface Draft {
  readonly context: Context;
  readonly bindings: readonly ProgramBinding[];
  /** The parts of each output. */
  readonly outputs: readonly Parts[];
}

function draft(program: Program, settings: Settings, arrays: ProgramOptions['arrays']): Draft {
  const context = new Context(program, settings);
  const bindings = program.inputs.map((input) =>
    bindInput(context, input, settings.isOneTape ? undefined : (arrays?.get(input.variable) ?? {})),
  );
  const outputs: Parts[] = [];
  complete(run(context, outputs));
  return { context, bindings, outputs };
}

/** The instructions as they were recorded, if they are a tape already: no row looped, stopped or wrote. */
function recordedTape({ context, outputs }: Draft): Tape | undefined {
  const { m, paths, ports, program } = context;
  const [path, ...others] = paths.nodes[0].paths;
  if (path.to !== FINISH || path.steps > 0 || others.length > 0) return undefined;
  if (m.checks.some(({ code }) => code === 'output')) return undefined;
  return {
    instructions: m.builder.instructions,
    constants: m.builder.constants,
    inputs: ports.inputs,
    tables: ports.tables,
    outputs: program.outputs.map(({ value }, index) => {
      const { kind, width } = layouts[value.type];
      return { kind, width, registers: outputs[index] };
    }),
    checks: m.checks,
    calls: context.calls,
  };
}

export function lowerProgram(program: Program, options: ProgramOptions = {}): LoweredProgram {
  const { seed = 0, maxSteps = DEFAULT_MAX_STEPS } = options;
  const drafted = draft(program, { seed, maxSteps, isOneTape: false }, options.arrays);
  const { context, bindings, outputs } = drafted;
  const code = recordedTape(drafted) ?? asTape(dropNeedlessChecks(assemble(context, outputs)));
  return { code, bindings, fixedTables: context.ports.fixedTables };
}

/** Throws `unsupported` for a program that no tape can hold, such as one with a loop that rows leave at different times. */
export function lower(program: Program, { seed = 0 }: LowerOptions = {}): Lowered {
  const drafted = draft(program, { seed, maxSteps: DEFAULT_MAX_STEPS, isOneTape: true }, undefined);
  const { context, bindings, outputs } = drafted;
  const tape = recordedTape(drafted) ?? asTape(assemble(context, outputs));
  if ('nodes' in tape) {
    const message = "a tape has no place for this program's loops, jumps or STOP";
    throw new FormulaError({
      code: 'unsupported',
      message,
      help: 'run it with compileBlock, from formula77',
    });
  }
  return { tape, bindings, fixedTables: context.ports.fixedTables };
}
