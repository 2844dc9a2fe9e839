import { JsGraphEngine } from '@formula77/evaluator/internal';
import { lower, newColumn } from '@formula77/tape';
import { checkBlock } from '@formula77/types';

export function tapeOf(source, options) {
  const { program, diagnostics } = checkBlock(source, options);
  if (!program) throw new Error(diagnostics[0].message);
  return lower(program).tape;
}

/** Everything that a job leaves behind. */
export function runOn(engine, tape, rows, inputs, tables = []) {
  const outputs = tape.outputs.map(({ kind, width }) => newColumn(kind, rows * width));
  const status = new Uint8Array(rows).fill(99);
  const tallies = engine.run({ rows, firstRow: 0, inputs, tables, outputs, status });
  return { outputs, status, tallies };
}

const { MAX_VALUE, MIN_VALUE } = Number;
const floats = [0, 0.5, 1, 1.5, 3, 0.1, 1e-45, 2 ** 31, 1e20, 3e38, MIN_VALUE, MAX_VALUE, Infinity];
const signed = (values) => values.flatMap((value) => [value, -value]);

export const awkward = {
  i32: [0, ...signed([1, 2, 7, 32, 46341, 65536, 2 ** 31 - 1]), -(2 ** 31)],
  f32: [...signed(floats).map(Math.fround), Number.NaN],
  f64: [...signed(floats), Number.NaN],
  bool: [0, 1],
  text: ['', 'a', 'ab ', '`); throw 1; //'],
};

/** A seeded xorshift generator. */
export function randomSource(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const word = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state >>> 0;
  };
  const fraction = () => (word() + word() / 2 ** 32) / 2 ** 32;
  const below = (bound) => Math.floor(fraction() * bound);
  return { fraction, below, pick: (list) => list[below(list.length)] };
}

/** Every combination of awkward values, or so many of them. */
export function combinations(kinds, count) {
  if (count !== undefined) {
    const random = randomSource(count);
    return Array.from({ length: count }, () => kinds.map((kind) => random.pick(awkward[kind])));
  }
  return kinds.reduce(
    (rows, kind) => rows.flatMap((row) => awkward[kind].map((value) => [...row, value])),
    [[]],
  );
}

/** Counts the WebAssembly modules that are run from now on. */
export function countModules() {
  const counter = { count: 0 };
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(Instance, args) {
      counter.count++;
      return new Instance(...args);
    },
  });
  return counter;
}

/** All that a new engine makes of a graph's job. */
export async function outcome(graph, generate, given, method = 'run') {
  const { rows } = given;
  const outputs = graph.outputs.map(({ kind, width }) => newColumn(kind, rows * width));
  const status = new Uint8Array(rows).fill(99);
  const tallies = await new JsGraphEngine(graph, { generate })[method]({ ...given, outputs, status });
  // Rows from the first fatal fault on are unspecified.
  const sound =
    (given.stopsAtFault ? tallies.find(({ check }) => graph.checks[check].fatal)?.row : rows) ?? rows;
  const values = outputs.map((column, port) => [...column.slice(0, sound * graph.outputs[port].width)]);
  return { tallies, values, status: [...status.slice(0, sound)] };
}
