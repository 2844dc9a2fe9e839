import { JsGraphEngine } from '@formula77/evaluator/internal';
import { faultCodes } from '@formula77/operations';
import { opcodes } from '@formula77/tape';
import { Builder, FINISH } from '@formula77/tape/internal';
import { describe, expect, it } from 'vitest';
import { randomGraph, randomJob } from './random-graph.js';
import { countModules, outcome, randomSource } from './support.js';

/** Euclid's algorithm, as one node that loops. A negative operand is a fault, in a routine with two callers. */
function euclid(maxSteps) {
  const checks = [
    { code: 'domain', fatal: true, place: 0, shared: 0, link: { callee: 'INNER' } },
    { code: 'step-limit', fatal: true, place: 1 },
  ];
  const builder = new Builder();
  const [a, b] = [0, 1].map((port) => builder.emit(opcodes.input_i32, port));
  const zero = builder.constant('i32', 0);
  builder.append(opcodes.check, builder.emit(opcodes.lt_i32, b, zero), builder.constant('bool', 1), 0);
  const rest = builder.emit(opcodes.rem_i32, a, b);
  const results = [b, rest, builder.emit(opcodes.ne_i32, rest, zero)];
  const integer = { kind: 'i32', width: 1 };
  const { instructions, constants } = builder;
  const outputs = results.map((at) => ({ kind: instructions[at].op.result, width: 1, registers: [at] }));
  const tape = {
    instructions,
    constants,
    inputs: [integer, integer],
    outputs,
    tables: [],
    checks,
    calls: [],
  };
  const edges = [
    { to: 0, steps: 1, check: 1, when: 2 },
    { to: FINISH, steps: 0 },
  ];
  return {
    inputs: [integer, integer, integer],
    tables: [],
    cells: [0, 1, 2].map((port) => ({ kind: 'i32', input: { port, part: 0 } })),
    arrays: [],
    nodes: [{ tape, reads: [0, 1], writes: [0, 1], stores: [], edges }],
    outputs: [{ ...integer, cells: [0], blank: 0 }],
    checks,
    calls: [],
    sharedRoutines: [{ caller: 2, callers: [{ link: { callee: 'FIRST' } }, { link: { callee: 'SECOND' } }] }],
    maxSteps,
    maxJumps: maxSteps,
  };
}

function jobOf(as, bs, stopsAtFault = false) {
  const rows = as.length;
  const inputs = [Int32Array.from(as), Int32Array.from(bs), Int32Array.of(1)];
  const outputs = [new Int32Array(rows)];
  return { rows, firstRow: 0, inputs, tables: [], outputs, status: new Uint8Array(rows), stopsAtFault };
}

describe.each(['never', 'always', 'webassembly'])('a graph, with generate: %s', (generate) => {
  const engineFor = (graph) => new JsGraphEngine(graph, { generate });

  it('counts a place once for each row, and abandons a row past its steps', () => {
    const job = jobOf([12, 89, -12, 35], [18, 55, -18, 14]);
    expect(engineFor(euclid(4)).run(job)).toEqual([
      { check: 1, count: 1, row: 1 },
      { check: 0, count: 1, row: 2 },
    ]);
    expect([...job.outputs[0]]).toEqual([6, 0, -6, 7]);
    expect([...job.status].map((code) => faultCodes[code])).toEqual(['none', 'step-limit', 'domain', 'none']);
  });

  it('stops at the lowest fatal fault, and tells the calls that led to it', async () => {
    const engine = engineFor(euclid(100));
    const job = jobOf([12, 4, 4], [18, -2, -2], true);
    const [tally] = await engine.runAsync(job);
    expect(tally).toEqual({ check: 0, count: 1, row: 1 });
    for (const given of [tally, { ...tally }]) {
      expect(engine.callsAt(job, given).map(({ callee }) => callee)).toEqual(['INNER', 'SECOND']);
    }
  });

  it('hears a signal inside an endless loop', async () => {
    const graph = euclid(Number.MAX_SAFE_INTEGER);
    graph.nodes[0].edges = [{ to: 0, steps: 1, check: 1 }];
    const running = engineFor(graph).runAsync(jobOf([1], [1]), AbortSignal.timeout(1));
    await expect(running).rejects.toHaveProperty('name', 'TimeoutError');
  });
});

it('every tier gives the bits and faults of the interpreter, on random graphs', async () => {
  const count = Number(process.env.FORMULA77_TEST_GRAPHS ?? 120);
  const modules = countModules();
  let soundRows = 0;
  for (let seed = 0; seed < count; seed++) {
    const random = randomSource(seed);
    const graph = randomGraph(random);
    const job = { ...randomJob(random, graph, seed % 10 ? 45 : 700), stopsAtFault: seed % 7 === 0 };
    const expected = await outcome(graph, 'never', job);
    soundRows += expected.status.filter((code) => code === 0).length;
    for (const generate of [undefined, 'always', 'webassembly']) {
      const actual = await outcome(graph, generate, job, seed % 3 ? 'run' : 'runAsync');
      expect(actual, `seed ${seed}, ${generate}`).toEqual(expected);
    }
  }
  expect(soundRows).toBeGreaterThan(30 * count);
  expect(modules.count).toBeGreaterThan(count / 2);
}, 600_000);
