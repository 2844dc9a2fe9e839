/** Declares the functions `quick` and `exact`, which run one entry's rows as a `Routine` says. */
import {
  literal,
  type NodeSurroundings,
  type NodeTapes,
  placeInColumn,
  startArrays,
  startOfCell,
  writeNodes,
  writeRow,
} from '@formula77/evaluator/internal';
import type { Kind } from '@formula77/operations';
import { ABANDON, type Edge, FINISH, type Graph, type GraphOutput } from '@formula77/tape/internal';
import type { Entry } from './entries.js';
import { FaultTable } from './fault-table.js';
import { withFewVariables } from './minify.js';
import { type ModuleScope, newArray } from './module-scope.js';

type CellNamer = (cell: number) => string;

const inVariable: CellNamer = (cell) => `cell${cell}`;

/** The array that holds the cells of each kind, where several functions share them. */
const CELL_LISTS: Readonly<Record<Kind, string>> = {
  i32: 'integerCells',
  bool: 'integerCells',
  f32: 'floatCells',
  f64: 'floatCells',
  text: 'textCells',
};

export class RowWriter {
  /** It is complete once the functions have been written. */
  readonly faults: FaultTable;
  readonly #graph: Graph;
  /** The tables that DATA fills, which are in scope already. */
  readonly #fixedTables: ReadonlySet<number>;

  constructor(
    { graph, fixedTables }: Entry,
    private readonly scope: ModuleScope,
  ) {
    this.#graph = graph;
    this.#fixedTables = new Set(fixedTables.map(({ index }) => index));
    this.faults = new FaultTable(graph);
  }

  /** Each function holds the whole graph. Without `screening`, every row is run exactly. */
  whole(screening: NodeTapes | undefined): string {
    const abandon = 'break abandon;';
    const row = this.#wholeRow(this.#exactSurroundings(abandon), abandon);
    const finished = `${this.#declareCalls(inVariable)} ${row}`;
    const body = row.includes(abandon) ? `abandon: { ${finished} return; } ${this.#storeBlanks()}` : finished;
    return `${this.#declareQuick(screening)} const exact = (job, row, fail) => { ${this.#readColumns()} ${body} };`;
  }

  /** For a graph that V8 would not optimise as one function: each node is a function that gives the next. */
  nodeByNode(): string {
    const graph = this.#graph;
    const cell: CellNamer = (number) => `${CELL_LISTS[graph.cells[number].kind]}[${number}]`;
    const leave = (to: number): string => `return ${to};`;
    const surroundings = { ...this.#exactSurroundings(leave(ABANDON)), cell, leave };
    const nodes = graph.nodes.map(
      (_, node) =>
        `(job, row, fail) => { ${withFewVariables(writeNodes(graph, [node], node, surroundings))} }`,
    );
    const lists = (['i32', 'f64', 'text'] as const).map(
      (kind) => `const ${CELL_LISTS[kind]} = ${newArray(kind, graph.cells.length)};`,
    );
    const inputs = graph.cells.map((each, at) =>
      each.input ? `${cell(at)} = ${startOfCell(each, this.#input)};` : '',
    );
    return `${this.#declareQuick(undefined)} ${lists.join(' ')} ${this.#declareCalls(cell)}
      let steps, jumps;
      const nodes = [${nodes}];
      const exact = (job, row, fail) => {
        ${this.#readColumns()} ${inputs.join(' ')} ${startArrays(graph, surroundings).join(' ')}
        steps = jumps = 0;
        let node = 0;
        while (node >= 0) node = nodes[node](job, row, fail);
        if (node === ${FINISH}) { ${this.#store((_, at) => cell(at))} } else { ${this.#storeBlanks()} }
      };`;
  }

  #declareQuick(screening: NodeTapes | undefined): string {
    if (screening === undefined) return 'const quick = (job, row) => row;';
    const giveUp = (): string => 'return row;';
    const row = this.#wholeRow({ ...this.#common(), tapeOf: screening, giveUp, pastLimit: giveUp }, giveUp());
    return `const quick = (job, row, to) => { ${this.#readColumns()} for (; row < to; row++) { ${row} } return to; };`;
  }

  #declareCalls(cell: CellNamer): string {
    const { frames } = this.faults;
    if (frames.length === 0) return '';
    const callers = this.#graph.sharedRoutines.map(({ caller }) => cell(caller));
    const chain = `${this.scope.use('chainOfCalls')}(${this.scope.text(frames)}, frame, [${callers}])`;
    return `const calls = (frame) => ${chain};`;
  }

  #common(): Pick<NodeSurroundings, 'scope' | 'table' | 'rowNumber' | 'limits'> {
    return {
      scope: this.scope,
      table: (index) => (this.#fixedTables.has(index) ? `tables${index}` : `job.tables[${index}]`),
      rowNumber: 'job.firstRow + row',
      limits: { steps: `${this.#graph.maxSteps}`, jumps: `${this.#graph.maxJumps}` },
    };
  }

  #exactSurroundings(abandon: string): Omit<NodeSurroundings, 'leave'> {
    const { faults } = this;
    const { nodes, checks } = this.#graph;
    const fail = (number: number): string => {
      const frame = faults.frameOf(checks[number]);
      return `fail(${faults.placeOf(checks[number])}${frame < 0 ? '' : `, calls(${frame})`});`;
    };
    const pastLimit = ({ check }: Edge): string => `${fail(check as number)} ${abandon}`;
    return { ...this.#common(), tapeOf: (node) => nodes[node].tape, giveUp: () => abandon, fail, pastLimit };
  }

  /** Runs a row, and stores its outputs. */
  #wholeRow(surroundings: Omit<NodeSurroundings, 'leave'>, abandon: string): string {
    const statements = withFewVariables(writeRow(this.#graph, this.#input, surroundings, abandon));
    return `${statements} ${this.#store((_, cell) => inVariable(cell))}`;
  }

  readonly #input = (port: number, part: number): string =>
    `inputs${port}[${placeInColumn(this.#graph.inputs[port].width, part)}]`;

  #readColumns(): string {
    const reads = (['inputs', 'outputs'] as const).flatMap((list) =>
      this.#graph[list].map((_, at) => `const ${list}${at} = job.${list}[${at}];`),
    );
    return reads.join(' ');
  }

  #storeBlanks(): string {
    return this.#store(({ blank }) => literal(blank, this.scope));
  }

  #store(valueIn: (output: GraphOutput, cell: number) => string): string {
    const stores = this.#graph.outputs.flatMap((output, port) =>
      output.cells.map(
        (cell, part) => `outputs${port}[${placeInColumn(output.width, part)}] = ${valueIn(output, cell)};`,
      ),
    );
    return stores.join(' ');
  }
}
