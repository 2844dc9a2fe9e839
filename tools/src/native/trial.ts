/** A tape or a graph with rows to run it on, all drawn from one seed. */
import type { Layout } from '@formula77/operations';
import { newColumn, type Tally, type Tape } from '@formula77/tape';
import type { Graph, GraphEngine } from '@formula77/tape/internal';
import { Random } from '../gfortran/random.js';
import { awkward, type NumericKind } from './awkward.js';
import { randomFormula } from './random-formula.js';
import { randomGraph } from './random-graph.js';
import { randomTape } from './random-tape.js';

export type Numbers = Int32Array | Float32Array | Float64Array | Uint8Array;

export interface Trial<Code extends Tape | Graph = Tape | Graph> {
  readonly seed: number;
  readonly code: Code;
  readonly rows: number;
  readonly firstRow: number;
  readonly inputs: readonly Numbers[];
  readonly tables: readonly Numbers[];
  /** For each output, the input that it lies on, or -1. */
  readonly overwrites: readonly number[];
  readonly stopsAtFault: boolean;
}

export interface Outcome {
  readonly outputs: readonly Numbers[];
  readonly status: Uint8Array;
  readonly tallies: readonly Tally[];
}

/** Keeps a trial quick on the JavaScript interpreter. */
const MOST_STEPS = 1_500_000;

function ordinary(random: Random, kind: NumericKind): number {
  // Any byte but zero is true.
  if (kind === 'bool') return random.pick([0, 0, 0, 1, 1, 200]);
  return kind === 'i32' ? random.integer(1, 20) : random.between(0.1, 3);
}

function randomColumn(random: Random, kind: NumericKind, length: number, awkwardShare: number): Numbers {
  const column = newColumn(kind, length) as Numbers;
  for (let at = 0; at < length; at++) {
    column[at] = random.chance(awkwardShare) ? random.pick(awkward[kind]) : ordinary(random, kind);
  }
  return column;
}

/** Roughly the instructions that a row runs. */
function workOf(code: Tape | Graph): number {
  if (!('nodes' in code)) return code.instructions.length;
  const turns = Math.min(1 + code.maxSteps + code.maxJumps, 12);
  return turns * code.nodes.reduce((sum, { tape }) => sum + tape.instructions.length + 5, 0);
}

/** The length that a table must have, where an array starts as a copy of it. */
function tableLength(code: Tape | Graph, table: number): number | undefined {
  return 'nodes' in code ? code.arrays.find((array) => array.table === table)?.size : undefined;
}

export function trialOn<Code extends Tape | Graph>(code: Code, seed: number): Trial<Code> {
  const random = new Random(~seed);
  const mostRows = Math.min(random.pick([3, 40, 600, 3000, 30_000]), MOST_STEPS / workOf(code));
  const rows = random.integer(1, Math.ceil(mostRows));
  // Rows without doubts, with a few and with many each take a path of their own.
  const share = random.pick([0, 0.0005, 0.02, 0.5]);
  const inputs = code.inputs.map(({ kind, width }) =>
    randomColumn(random, kind as NumericKind, (random.chance(0.15) ? 1 : rows) * width, share),
  );
  const tables = code.tables.map((kind, at) =>
    randomColumn(
      random,
      kind as NumericKind,
      tableLength(code, at) ?? random.pick([0, 3, 7, 8, 13, 15, 16, 29, 32, 41, 63, 70]),
      0.1,
    ),
  );

  const overwrites: number[] = [];
  const isFree = ({ kind, width }: Layout, at: number): boolean =>
    code.inputs[at].kind === kind &&
    code.inputs[at].width === width &&
    inputs[at].length === rows * width &&
    !overwrites.includes(at);
  for (const output of code.outputs) {
    overwrites.push(random.chance(0.2) ? inputs.findIndex((_, at) => isFree(output, at)) : -1);
  }
  const firstRow = random.pick([0, 2 ** 40]);
  const stopsAtFault = 'nodes' in code && random.chance(0.25);
  return { seed, code, rows, firstRow, inputs, tables, overwrites, stopsAtFault };
}

export function randomTrial(seed: number): Trial<Tape> {
  const random = new Random(seed);
  return trialOn(seed % 2 === 0 ? randomFormula(random) : randomTape(random), seed);
}

export function randomGraphTrial(seed: number): Trial<Graph> {
  return trialOn(randomGraph(new Random(seed)), seed);
}

/** The rows whose outputs and status are specified. */
function specifiedRows({ code, rows, stopsAtFault }: Trial, tallies: readonly Tally[]): number {
  return (stopsAtFault ? tallies.find(({ check }) => code.checks[check].fatal)?.row : undefined) ?? rows;
}

const UNTOUCHED = 77;
const MARGIN = 20;

/** Runs a trial on views at random offsets in larger arrays, and throws if anything round them changes. */
export function perform(trial: Trial, engine: GraphEngine, threads = 1): Outcome {
  const { code, rows, firstRow, tables, overwrites, stopsAtFault } = trial;
  const random = new Random(trial.seed + threads);
  const margins: Numbers[] = [];
  const view = ({ kind }: Pick<Layout, 'kind'>, length: number): Numbers => {
    const whole = (newColumn(kind, length + 2 * MARGIN) as Numbers).fill(UNTOUCHED);
    const start = random.integer(0, MARGIN);
    margins.push(whole.subarray(0, start), whole.subarray(start + length));
    return whole.subarray(start, start + length);
  };
  const inputs = trial.inputs.map((values, at) => {
    const input = view(code.inputs[at], values.length);
    input.set(values);
    return input;
  });
  const outputs = code.outputs.map((port, at) => inputs[overwrites[at]] ?? view(port, rows * port.width));
  const status = view({ kind: 'bool' }, rows) as Uint8Array;
  const tallies = engine.run({ rows, firstRow, inputs, tables, outputs, status, threads, stopsAtFault });
  if (margins.some((margin) => margin.some((value) => value !== UNTOUCHED))) {
    throw new Error(`seed ${trial.seed}: the engine wrote outside a column`);
  }
  const kept = specifiedRows(trial, tallies);
  return {
    outputs: outputs.map((output, at) => output.subarray(0, kept * code.outputs[at].width)),
    status: status.subarray(0, kept),
    tallies,
  };
}

/** Describes the first difference, all NaNs counting as one value. */
export function difference(expected: Outcome, actual: Outcome): string | undefined {
  const actualColumns = [...actual.outputs, actual.status];
  for (const [place, column] of [...expected.outputs, expected.status].entries()) {
    const other = actualColumns[place];
    const at = column.findIndex((value, index) => !Object.is(value, other[index]));
    const name = column === expected.status ? 'the status' : `output ${place}`;
    if (at >= 0) return `element ${at} of ${name} is ${other[at]}, not ${column[at]}`;
  }
  const [wanted, found] = [expected, actual].map(({ tallies }) =>
    JSON.stringify(tallies, ['check', 'count', 'row']),
  );
  return wanted === found ? undefined : `the tallies are ${found}, not ${wanted}`;
}

/** `count` random trials of tapes and as many of graphs: the same ones in every process. */
export function randomTrials(count: number): Trial[] {
  return Array.from({ length: count }, (_, seed) => [randomTrial(seed), randomGraphTrial(seed)]).flat();
}
