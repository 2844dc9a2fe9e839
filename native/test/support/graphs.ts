/** Graphs written by hand. */
import { ABANDON, FINISH } from '@formula77/tape/internal';
import { Sketch } from './tapes.js';

export const STEP_LIMIT = 0;

function graphOf(kind, nodes, more) {
  return {
    inputs: [{ kind, width: 1 }],
    tables: [],
    cells: [{ kind, input: { port: 0, part: 0 } }],
    arrays: [],
    nodes,
    outputs: [{ kind, width: 1, cells: [0], blank: kind === 'i32' ? 0 : Number.NaN }],
    checks: [{ code: 'step-limit', fatal: true, place: 0 }],
    calls: [],
    sharedRoutines: [],
    maxSteps: 1_000_000,
    maxJumps: 1_000_000,
    ...more,
  };
}

/** X = X * FACTOR until X < 1. A NaN never gets there, and with a factor of 1 nor does anything else. */
export function shrinkingGraph(factor, more = {}) {
  const sketch = new Sketch();
  const next = sketch.op('mul_f64', sketch.input('f64'), sketch.constant('f64', factor));
  sketch.output(next);
  const tape = sketch.output(sketch.op('lt_f64', next, sketch.constant('f64', 1)));
  const edges = [
    { to: FINISH, steps: 0, when: 1 },
    { to: 0, steps: 1, check: STEP_LIMIT },
  ];
  return graphOf('f64', [{ tape, reads: [0], writes: [0], stores: [], edges }], more);
}

/** N = N - 1 until N is 0, which takes a negative N some four billion turns. */
export function countdownGraph(more = {}) {
  const sketch = new Sketch();
  const next = sketch.op('sub_i32', sketch.input('i32'), sketch.constant('i32', 1));
  sketch.output(next);
  const tape = sketch.output(sketch.op('ne_i32', next, sketch.constant('i32', 0)));
  const edges = [
    { to: 0, steps: 1, check: STEP_LIMIT, when: 1 },
    { to: FINISH, steps: 0 },
  ];
  return graphOf('i32', [{ tape, reads: [0], writes: [0], stores: [], edges }], more);
}

/** W(N) = N + 1, then N = W(N), in an array of `size` elements. A row with N = 0 is abandoned. */
export function workArrayGraph(size) {
  const first = new Sketch();
  const n = first.input('i32');
  first.output(n);
  first.output(first.op('add_i32', n, first.constant('i32', 1)));
  first.output(first.op('eq_i32', n, first.constant('i32', 0)));
  const second = new Sketch();
  second.output(second.op('fetch_i32', second.input('i32'), 0));
  const edges = [
    { to: ABANDON, steps: 0, when: 2 },
    { to: 1, steps: 0 },
  ];
  const nodes = [
    { tape: first.tape, reads: [0], writes: [], stores: [{ array: 0, offset: 0, value: 1 }], edges },
    { tape: second.tape, reads: [0], writes: [0], stores: [], edges: [{ to: FINISH, steps: 0 }] },
  ];
  return graphOf('i32', nodes, { arrays: [{ kind: 'i32', size }] });
}
