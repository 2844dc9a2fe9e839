/** A whole graph as the statements for one row, with its cells in local variables. */
import { blanks } from '@formula77/operations';
import { newColumn } from '@formula77/tape';
import { type Cell, FINISH, type Graph, type GraphJob } from '@formula77/tape/internal';
import type { NodeTapes } from '../graph/node-tapes.js';
import { placeInColumn } from './loop.js';
import { type NodeSurroundings, writeNodes } from './nodes.js';
import { SharingScope } from './scope.js';
import { literal, type Surroundings } from './writer.js';

/** An expression for what a cell starts as. */
export function startOfCell({ kind, input: source }: Cell, input: Surroundings['input']): string {
  if (source === undefined) return kind === 'text' ? "''" : '0';
  const value = input(source.port, source.part);
  return kind === 'bool' ? `(${value} !== 0) & 1` : value;
}

/** Statements that copy their tables into a row's arrays. */
export function startArrays(
  graph: Graph,
  { table: tableAt, scope }: Pick<Surroundings, 'table' | 'scope'>,
): string[] {
  return graph.arrays.flatMap(({ kind, size, table }, array) => {
    if (table === undefined) return [];
    if (kind !== 'text') return [`array${array}.set(${tableAt(table)});`];
    const blank = literal(blanks.text, scope);
    return [`for (let at = 0; at < ${size}; at++) array${array}[at] = ${tableAt(table)}[at] ?? ${blank};`];
  });
}

/** Declares the cells and the counts, and runs the row. The statements after it see a row that has finished. */
export function writeRow(
  graph: Graph,
  input: Surroundings['input'],
  surroundings: Omit<NodeSurroundings, 'leave'>,
  abandon: string,
): string {
  const cells = graph.cells.map((cell, number) => `let cell${number} = ${startOfCell(cell, input)};`);
  const arrays = startArrays(graph, surroundings);
  const leave = (to: number): string => (to === FINISH ? 'break finish;' : abandon);
  const nodes = writeNodes(graph, [...graph.nodes.keys()], 0, { ...surroundings, leave });
  return [...cells, ...arrays, 'let steps = 0, jumps = 0;', `finish: {\n${nodes}\n}`].join('\n');
}

/** As `writeRow`, for code that gives up on any row that might have a fault. It has arrays of its own. */
export function writeHopefulRow(
  graph: Graph,
  tapes: NodeTapes,
  { scope, input, table, rowNumber, giveUp }: Surroundings & { readonly scope: SharingScope },
  limits: NodeSurroundings['limits'],
): string {
  const arrays = graph.arrays.map(
    ({ kind, size }, array) => `const array${array} = ${scope.share(newColumn(kind, size))};`,
  );
  const stop = (): string => giveUp;
  const surroundings = { scope, table, rowNumber, limits, tapeOf: tapes, giveUp: stop, pastLimit: stop };
  return [...arrays, writeRow(graph, input, surroundings, giveUp)].join('\n');
}

/** As a `QuickRunner`, for any job. */
export type GraphLoop = (job: GraphJob, from: number, to: number, fuel: number) => number;

/** A loop over rows, for a graph without calls. Undefined where code cannot be generated. */
export function generateGraphLoop(graph: Graph, tapes: NodeTapes): GraphLoop | undefined {
  const scope = new SharingScope();
  const lists = (['inputs', 'tables', 'outputs'] as const).flatMap((list) =>
    graph[list].map((_, index) => `const ${list}${index} = job.${list}[${index}];`),
  );
  // An input that is one value for every row has a stride of 0.
  const strides = graph.inputs.map(
    ({ width }, port) => `const stride${port} = inputs${port}.length === ${width} ? 0 : ${width};`,
  );
  const surroundings = {
    scope,
    input: (port: number, part: number) => `inputs${port}[row * stride${port} + ${part}]`,
    table: (index: number) => `tables${index}`,
    rowNumber: 'job.firstRow + row',
    giveUp: 'return row;',
  };
  const outputs = graph.outputs.flatMap(({ width, cells }, port) =>
    cells.map((cell, part) => `outputs${port}[${placeInColumn(width, part)}] = cell${cell};`),
  );
  return scope.evaluate<GraphLoop>(`function (job, from, to, fuel) {
    ${[...lists, ...strides].join('\n')}
    for (let row = from; row < to; row++) {
      const limit = Math.min(fuel, ${Math.min(graph.maxSteps, graph.maxJumps)});
      ${writeHopefulRow(graph, tapes, surroundings, { steps: 'limit', jumps: 'limit' })}
      ${outputs.join('\n')}
      fuel -= steps + jumps;
    }
    return to;
  }`);
}
