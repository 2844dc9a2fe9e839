/** Random graphs with any flow at all: irreducible loops, computed jumps, arrays, faults and runaway rows. */
import { blanks } from '@formula77/operations';
import { newColumn, opcodes } from '@formula77/tape';
import { ABANDON, Builder, FINISH } from '@formula77/tape/internal';
import { awkward } from './support.js';

const NUMERIC = ['i32', 'f32', 'f64', 'bool'];
const FAMILIES =
  'add sub mul div rem abs lt le eq max select not and or f32_from f64_from integer_from sin exp powi';
const TEXT_OPS = ['select_text', 'compare_text', 'character_text', 'code_text'];
const SIZE = 5;

function opsFor(kinds) {
  const names = FAMILIES.split(' ').flatMap((family) => NUMERIC.map((kind) => `${family}_${kind}`));
  return [...names, ...(kinds.includes('text') ? TEXT_OPS : [])].flatMap((name) => opcodes[name] ?? []);
}

function small(random, kind) {
  if (kind === 'text' || kind === 'bool') return random.pick(awkward[kind]);
  return kind === 'i32' ? random.below(8) - 1 : random.below(33) / 4 - 2;
}

function randomNode(random, graph, index, count) {
  const { cells, checks, tables: kinds } = graph;
  const builder = new Builder();
  const pool = Object.fromEntries(kinds.map((kind) => [kind, [builder.constant(kind, small(random, kind))]]));
  const any = (kind) => pool[kind].at(-1 - random.below(Math.min(pool[kind].length, 4)));
  const add = (op, ...fields) => pool[op.result].push(builder.emit(op, ...fields));
  const addCheck = (code, fatal) => {
    const place =
      checks.find((check) => check.code === code && random.below(3) === 0)?.place ?? checks.length;
    return checks.push({ code, fatal, place }) - 1;
  };
  const reads = [...cells.keys()].filter(() => random.below(3) > 0);
  for (const [port, cell] of reads.entries()) add(opcodes[`input_${cells[cell].kind}`], port);
  const ops = opsFor(kinds);
  for (let left = 4 + random.below(12); left > 0; left--) {
    const [op, list] = [random.pick(ops), random.below(kinds.length)];
    if (random.below(5) > 0) add(op, ...op.args.map(any));
    else add(opcodes[`${random.pick(['load', 'fetch'])}_${kinds[list]}`], any('i32'), list);
    if (random.below(30) === 0) add(opcodes.row);
    if (random.below(25) > 0) continue;
    const fails = builder.emit(opcodes.eq_i32, any('i32'), builder.constant('i32', 6));
    const check = random.below(2) ? addCheck('domain', true) : addCheck('output', false);
    builder.append(opcodes.check, fails, any('bool'), check);
  }

  const outputs = [];
  const port = (kind) => outputs.push({ kind, width: 1, registers: [any(kind)] }) - 1;
  const writes = [...cells.keys()].filter(() => random.below(3) === 0);
  for (const cell of writes) port(cells[cell].kind);
  const stores = Array.from({ length: random.below(3) }, () => random.below(kinds.length)).map((array) => ({
    array,
    value: port(kinds[array]),
    offset: random.below(6) > 0 ? port('i32') : undefined,
    guard: random.below(2) ? port('bool') : undefined,
  }));
  const selector = random.below(4) === 0 ? port('i32') : undefined;
  const edges = Array.from({ length: 1 + random.below(3) }, (_, at) => at)
    .reverse()
    .map((left) => {
      const ahead = index + 1 + random.below(3);
      const onward = ahead < count ? ahead : FINISH;
      const to = left > 0 && random.below(2) ? random.below(count) : random.below(40) ? onward : ABANDON;
      const when = left > 0 && selector === undefined ? port('bool') : undefined;
      return { to, steps: random.pick([0, 0, 1, 3]), check: addCheck('step-limit', true), when };
    });
  const { instructions, constants } = builder;
  const inputs = reads.map((cell) => ({ kind: cells[cell].kind, width: 1 }));
  const tape = { instructions, constants, inputs, outputs, tables: kinds, checks, calls: [] };
  return { tape, reads, writes, stores, selector, edges };
}

export function randomGraph(random) {
  const kinds = random.below(5) === 0 ? [...NUMERIC, 'text'] : NUMERIC;
  const inputs = [...kinds, 'i32', 'f32', 'f64'].map((kind, port) => ({
    kind,
    width: port > kinds.length ? 2 : 1,
  }));
  const cells = inputs.flatMap(({ kind, width }, port) =>
    Array.from({ length: width }, (_, part) => ({ kind, input: { port, part } })),
  );
  const outputs = inputs.map((layout, port) => ({
    ...layout,
    cells: [...cells.keys()].filter((cell) => cells[cell].input.port === port),
    blank: blanks[layout.kind],
  }));
  const arrays = kinds.map((kind, table) => ({ kind, size: SIZE, table }));
  const limits = { maxSteps: random.pick([12, 60, 300]), maxJumps: random.pick([5, 200]) };
  const graph = {
    inputs,
    tables: kinds,
    cells,
    arrays,
    outputs,
    checks: [],
    calls: [],
    sharedRoutines: [],
    ...limits,
  };
  const count = 1 + random.below(14);
  return {
    ...graph,
    nodes: Array.from({ length: count }, (_, index) => randomNode(random, graph, index, count)),
  };
}

export function randomJob(random, graph, rows) {
  const column = (kind, length) =>
    newColumn(kind, length).map(() => (random.below(30) ? small(random, kind) : random.pick(awkward[kind])));
  return {
    rows,
    firstRow: random.below(3),
    inputs: graph.inputs.map(({ kind, width }) => column(kind, random.below(5) ? rows * width : width)),
    tables: graph.tables.map((kind) => column(kind, SIZE)),
  };
}
