import { NativeGraphEngine } from '@formula77/native/internal';
import { describe, expect, test } from 'vitest';
import { status } from '../../tools/src/native/ways.js';
import { encodeGraph } from '../lib/encode-graph.js';
import { loadAddon } from '../lib/load.js';
import { countdownGraph, STEP_LIMIT, shrinkingGraph, workArrayGraph } from './support/graphs.js';
import { jobFor } from './support/tapes.js';

const ENDLESS = Number.MAX_SAFE_INTEGER;

function run(graph, input, more = {}) {
  const job = jobFor(graph, input.length, [input], more);
  const tallies = new NativeGraphEngine(graph).run(job);
  return { values: job.outputs[0], tallies };
}

describe.skipIf(!status.available)('a graph in the addon', () => {
  test('lets a row take exactly maxSteps steps', () => {
    const input = Int32Array.of(10_001, 10_002, 1);
    expect(run(countdownGraph({ maxSteps: 10_000 }), input).tallies).toEqual([
      { check: STEP_LIMIT, count: 1, row: 1 },
    ]);
  });

  test('ends a row whose turn changes nothing, whatever the limit', () => {
    const input = Float64Array.from({ length: 100_000 }, (_, row) => (row % 100 === 7 ? Number.NaN : 6));
    const { values, tallies } = run(shrinkingGraph(0.5, { maxSteps: ENDLESS }), input);
    expect(tallies).toEqual([{ check: STEP_LIMIT, count: 1000, row: 7 }]);
    expect([...values.subarray(6, 9)]).toEqual([0.75, Number.NaN, 0.75]);
  });

  test('keeps count for stragglers from many strips and pieces, on any number of threads', () => {
    const input = Int32Array.from({ length: 200_000 }, (_, row) => (row % 50 === 3 ? 400 + (row % 4) : 2));
    for (const threads of [1, 2]) {
      const { tallies } = run(countdownGraph({ maxSteps: 401 }), input, { threads });
      expect(tallies).toEqual([{ check: STEP_LIMIT, count: 2000, row: 3 }]);
    }
  });

  test('stops at the lowest fatal fault, though every later row would run as long', () => {
    const input = new Int32Array(2 ** 22).fill(-1).fill(5, 0, 70_000);
    const { tallies } = run(countdownGraph(), input, { stopsAtFault: true });
    expect(tallies).toEqual([{ check: STEP_LIMIT, count: 1, row: 70_000 }]);
  });

  test('runs fewer rows at once where each has a very large array', () => {
    const input = Int32Array.from({ length: 5000 }, (_, row) => row * 1000);
    const { values } = run(workArrayGraph(4_000_000), input);
    expect(values).toEqual(input.map((n) => (n > 0 && n < 4_000_000 ? n + 1 : 0)));
  });

  test('hears an abort inside one row, and leaves the outputs alone', async () => {
    const graph = shrinkingGraph(-1, { maxSteps: ENDLESS });
    graph.nodes[0].edges.shift();
    const job = jobFor(graph, 1, [Float64Array.of(3)]);
    const engine = new NativeGraphEngine(graph);
    await expect(engine.runAsync(job, AbortSignal.timeout(20))).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    await expect(engine.runAsync(job, AbortSignal.abort('early'))).rejects.toBe('early');
    expect(job.outputs[0][0]).toBe(0);
  });

  test('gives the same off the event loop', async () => {
    const graph = shrinkingGraph(0.5);
    const job = jobFor(graph, 2, [Float64Array.of(5, Number.NaN)]);
    const tallies = await new NativeGraphEngine(graph).runAsync(job, new AbortController().signal);
    expect([tallies, ...job.outputs[0]]).toEqual([
      [{ check: STEP_LIMIT, count: 1, row: 1 }],
      0.625,
      Number.NaN,
    ]);
  });

  test.each([
    ['has no nodes', (graph) => graph.nodes.splice(0)],
    [
      'has an edge to a node that does not exist',
      (graph) => Object.assign(graph.nodes[0].edges[1], { to: 2 }),
    ],
    [
      'edge 1 of node 0 of the graph has steps or leads back',
      (graph) => Object.assign(graph.nodes[0].edges[1], { to: 0 }),
    ],
    ['must have a condition on each edge but the last', (graph) => graph.nodes[0].edges.reverse()],
    ['names a port of another kind', (graph) => Object.assign(graph.nodes[0].edges[0], { when: 0 })],
    ['names an array that does not exist', (graph) => graph.arrays.splice(0)],
    ['names a cell that does not exist', (graph) => graph.nodes[1].writes.fill(1)],
    ['has an input with no cell', (graph) => graph.nodes[1].reads.splice(0)],
    ['past 1 GiB', (graph) => Object.assign(graph.arrays[0], { size: 2 ** 30 })],
    ['no safe integer', (graph) => Object.assign(graph, { maxSteps: Number.POSITIVE_INFINITY })],
  ])('refuses one that %s', (message, spoil) => {
    const graph = workArrayGraph(4);
    spoil(graph);
    expect(() => new NativeGraphEngine(graph)).toThrow(TypeError);
    expect(() => new NativeGraphEngine(graph)).toThrow(message);
  });

  test('refuses words that end early, and a table that is not the size of its array', () => {
    const graph = { ...workArrayGraph(4), tables: ['i32'], arrays: [{ kind: 'i32', size: 4, table: 0 }] };
    const words = encodeGraph(graph, true);
    for (let length = 0; length < words.length; length++) {
      expect(() => loadAddon().createGraph(words.subarray(0, length), 0, 0, 0)).toThrow('cut short');
    }
    expect(() => run(graph, Int32Array.of(1), { tables: [new Int32Array(3)] })).toThrow(
      'must have 4 elements',
    );
  });
});
