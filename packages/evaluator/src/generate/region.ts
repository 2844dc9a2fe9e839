/**
 * Some nodes of a graph as a function that carries a row through them. It keeps cells in local variables, but
 * also writes each change to the row, which can therefore leave at any node and go on elsewhere.
 */
import { ABANDON, type Graph } from '@formula77/tape/internal';
import type { NodeTapes } from '../graph/node-tapes.js';
import type { Row } from '../graph/row.js';
import { writeNodes } from './nodes.js';
import { SharingScope } from './scope.js';

/** Moves the row on by at most about `fuel` steps. Gives false if it stopped at a node that it doubts. */
export type Region = (row: Row, fuel: number) => boolean;

/** The cells that the members may read before they write them, starting at `first`. */
function cellsNeeded(graph: Graph, members: readonly number[], first: number): Set<number> {
  const needs = new Map(members.map((node) => [node, new Set(graph.nodes[node].reads)]));
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (const node of members.toReversed()) {
      const { edges, writes } = graph.nodes[node];
      const own = needs.get(node) as Set<number>;
      const before = own.size;
      for (const { to } of edges) {
        for (const cell of needs.get(to) ?? []) if (!writes.includes(cell)) own.add(cell);
      }
      hasGrown ||= own.size > before;
    }
  }
  return needs.get(first) as Set<number>;
}

function mirrorOf(graph: Graph, cell: number): string {
  return `${graph.cells[cell].kind === 'text' ? 'texts' : 'numbers'}[${cell}]`;
}

function declareCells(graph: Graph, members: readonly number[], first: number): string[] {
  const needed = cellsNeeded(graph, members, first);
  const used = new Set(members.flatMap((node) => [...graph.nodes[node].reads, ...graph.nodes[node].writes]));
  return [...used].map((cell) => {
    const { kind } = graph.cells[cell];
    if (!needed.has(cell)) return `let cell${cell} = ${kind === 'text' ? "''" : 0};`;
    return `let cell${cell} = ${mirrorOf(graph, cell)}${kind === 'i32' || kind === 'bool' ? ' | 0' : ''};`;
  });
}

/** `members` are in their order. Undefined where code cannot be generated. */
export function generateRegion(
  graph: Graph,
  tapes: NodeTapes,
  members: readonly number[],
  first: number,
): Region | undefined {
  const scope = new SharingScope();
  const leave = (to: number): string => `next = ${to}; break region;`;
  const body = writeNodes(graph, members, first, {
    scope,
    tapeOf: tapes,
    table: (index) => `tables${index}`,
    rowNumber: 'row.rowNumber()',
    call: (site, args, guard) => `row.call(${scope.share(site)}, [${args.join(', ')}], ${guard})`,
    fail: (check) => `if (row.fail(${check})) { ${leave(ABANDON)} }`,
    giveUp: (node) => `{ isSure = false; ${leave(node)} }`,
    leave,
    limits: { steps: 'stepLimit', jumps: 'jumpLimit' },
    pastLimit: ({ to, check }) => `check = ${check}; ${leave(to)}`,
    mirror: (cell) => mirrorOf(graph, cell),
  });
  const arrays = [...new Set(body.match(/\b(array|tables)\d+/g))].map((name) => {
    const list = name.startsWith('array') ? 'row.arrays' : 'row.job.tables';
    return `const ${name} = ${list}[${name.replace(/\D+/, '')}];`;
  });
  return scope.evaluate<Region>(`function (row, fuel) {
    const { numbers, texts } = row;
    let { steps, jumps } = row;
    const stepLimit = Math.min(steps + fuel, ${graph.maxSteps});
    const jumpLimit = Math.min(jumps + fuel, ${graph.maxJumps});
    ${[...arrays, ...declareCells(graph, members, first)].join('\n')}
    let next = 0, check = -1, isSure = true;
    region: {\n${body}\n}
    row.steps = steps;
    row.jumps = jumps;
    row.moveTo(next, check);
    return isSure;
  }`);
}
