/** From a source to the routines that a module is to export. */
import { blanks, type Kind } from '@formula77/operations';
import type { Tape } from '@formula77/tape';
import { type Cell, FINISH, type Graph, type LoweredProgram, lowerProgram } from '@formula77/tape/internal';
import { checkBlock, checkExpression, type Input, type Program } from '@formula77/types';
import {
  compile,
  compileBlock,
  FormulaError,
  type InputDescription,
  type Options,
  type OutputDescription,
  type SourceFile,
} from 'formula77';

export interface Entry extends Omit<LoweredProgram, 'code'> {
  readonly name: string;
  readonly inputs: readonly InputDescription[];
  readonly outputs: readonly OutputDescription[];
  /** Whether it gives its one output, and not an object. */
  readonly isValue: boolean;
  readonly graph: Graph;
  readonly faults: Options['faults'];
  /** For each input, whether it is zero where it is left out, as in COMMON, and not undefined. */
  readonly startsAtZero: readonly boolean[];
}

/** The same code, as a graph of one node. */
function graphOf(tape: Tape): Graph {
  const cells: Cell[] = [];
  const cellsOfInputs = tape.inputs.map(({ kind, width }, port) =>
    Array.from({ length: width }, (_, part) => cells.push({ kind, input: { port, part } }) - 1),
  );
  const reads = [...cells.keys()];
  const outputs = tape.outputs.map(({ kind, width, registers }) => {
    return { kind, width, blank: blanks[kind], cells: registers.map(() => cells.push({ kind }) - 1) };
  });
  const part = (kind: Kind) => ({ kind, width: 1 as const });
  const nodeTape: Tape = {
    ...tape,
    inputs: reads.map((cell) => part(cells[cell].kind)),
    instructions: tape.instructions.map((instruction) => {
      const { op, a, b } = instruction;
      return op.family === 'input' ? { ...instruction, a: cellsOfInputs[a][b], b: 0 } : instruction;
    }),
    outputs: tape.outputs.flatMap(({ kind, registers }) =>
      registers.map((at) => ({ ...part(kind), registers: [at] })),
    ),
  };
  const writes = outputs.flatMap((output) => output.cells);
  return {
    inputs: tape.inputs,
    tables: tape.tables,
    calls: tape.calls,
    cells,
    outputs,
    arrays: [],
    sharedRoutines: [],
    nodes: [{ tape: nodeTape, reads, writes, stores: [], edges: [{ to: FINISH, steps: 0 }] }],
    checks: tape.checks.map((check, place) => ({ ...check, place })),
    maxSteps: 0,
    maxJumps: 0,
  };
}

const isUnsized = ({ variable: { dimensions, shape } }: Input): boolean =>
  (shape ?? dimensions).some(({ lower, upper }) => lower.kind !== 'constant' || upper?.kind !== 'constant');

/** The library lowers a program for each size of array that it is given, but a module has one code for all. */
function lowerForAnySize(program: Program, options: Pick<Options, 'seed' | 'maxSteps'>): LoweredProgram {
  const unsized = program.inputs.filter(isUnsized).map(({ variable }) => variable);
  try {
    const arrays = new Map(unsized.map((variable) => [variable, { hasAnySize: true }]));
    return lowerProgram(program, { ...options, arrays });
  } catch (error) {
    if (!(error instanceof FormulaError) || unsized.length === 0) throw error;
    throw new FormulaError({
      code: 'bad-input',
      message: `to be built, this routine needs the size of ${unsized.map(({ name }) => name).join(' and ')}`,
      help: `give the bounds in the option "shapes", as in { ${unsized[0].name}: '10' }`,
    });
  }
}

function lowered(
  program: Program,
  { seed, maxSteps, faults }: Options,
): Omit<Entry, 'name' | 'inputs' | 'outputs' | 'isValue'> {
  const { code, ...ports } = lowerForAnySize(program, { seed, maxSteps });
  if (code.calls.length > 0) {
    throw new FormulaError({
      code: 'unsupported',
      message: `a built module cannot call your function ${code.calls[0].callee.name}`,
      help: 'write it in Fortran, and give its file too',
    });
  }
  const startsAtZero = program.inputs.map(({ variable }) => variable.storage?.area.isSaved === true);
  return { ...ports, graph: 'nodes' in code ? code : graphOf(code), faults, startsAtZero };
}

// Compiling first gives the library's own errors, for the source and for the options, and its list of inputs.

export function expressionEntry(text: string, options: Options): Entry {
  const { inputs, type } = compile(text, { ...options, backend: 'js' });
  const program = checkExpression(text, options).program as Program;
  return {
    name: 'RESULT',
    inputs,
    outputs: [{ name: 'RESULT', type }],
    isValue: true,
    ...lowered(program, options),
  };
}

export function blockEntry(source: string | readonly SourceFile[], options: Options): Entry {
  const { inputs, outputs } = compileBlock(source, { ...options, backend: 'js' });
  const { program, entry: name = 'BLOCK' } = checkBlock(source, options);
  const isValue = outputs.length === 1 && outputs[0].name === name;
  return { name, inputs, outputs, isValue, ...lowered(program as Program, options) };
}
