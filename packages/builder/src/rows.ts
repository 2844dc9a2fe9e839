/** The functions that run one entry's rows, as text. */
import { literal, type NodeTapes, placeInColumn, writeRow } from '@formula77/evaluator/internal';
import type { Edge, Graph, GraphOutput } from '@formula77/tape/internal';
import type { Entry } from './entries.js';
import type { FaultTable } from './fault-table.js';
import { withFewVariables } from './minify.js';
import type { ModuleScope } from './module-scope.js';

type Surroundings = Parameters<typeof writeRow>[2];

export class RowWriter {
  readonly #graph: Graph;

  constructor(
    private readonly entry: Entry,
    private readonly scope: ModuleScope,
  ) {
    this.#graph = entry.graph;
  }

  /** As `Routine.quick`. */
  quick(screening: NodeTapes): string {
    const giveUp = (): string => 'return row;';
    return `(job, row, to) => {
      ${this.#readJob()}
      for (; row < to; row++) { ${this.#row({ tapeOf: screening, giveUp, pastLimit: giveUp }, giveUp())} }
      return to;
    }`;
  }

  /** As `Routine.exact`. It enters its checks in `faults`. */
  exact(faults: FaultTable): string {
    const { nodes, checks } = this.#graph;
    const fail = (number: number): string => {
      const frame = faults.frameOf(checks[number]);
      return `fail(${faults.placeOf(checks[number])}${frame < 0 ? '' : `, calls(${frame})`});`;
    };
    const abandon = 'break abandon;';
    const pastLimit = ({ check }: Edge): string => `${fail(check as number)} ${abandon}`;
    const row = this.#row({ tapeOf: (node) => nodes[node].tape, giveUp: () => '', fail, pastLimit }, abandon);
    const finished = `${this.#declareCalls(faults)} ${row}`;
    const blanks = this.#store(({ blank }) => literal(blank, this.scope));
    const body = row.includes(abandon) ? `abandon: { ${finished} return; } ${blanks}` : finished;
    return `(job, row, fail) => { ${this.#readJob()} ${body} }`;
  }

  #declareCalls({ frames }: FaultTable): string {
    if (frames.length === 0) return '';
    const callers = this.#graph.sharedRoutines.map(({ caller }) => `cell${caller}`);
    const chain = `${this.scope.use('chainOfCalls')}(${this.scope.text(frames)}, frame, [${callers}])`;
    return `const calls = (frame) => ${chain};`;
  }

  /** Runs a row, and stores its outputs. */
  #row(faults: Pick<Surroundings, 'tapeOf' | 'giveUp' | 'fail' | 'pastLimit'>, abandon: string): string {
    const graph = this.#graph;
    const surroundings = {
      ...faults,
      scope: this.scope,
      table: (index: number): string => `tables${index}`,
      rowNumber: 'job.firstRow + row',
      limits: { steps: `${graph.maxSteps}`, jumps: `${graph.maxJumps}` },
    };
    const input = (port: number, part: number): string =>
      `inputs${port}[${placeInColumn(graph.inputs[port].width, part)}]`;
    const statements = withFewVariables(writeRow(graph, input, surroundings, abandon));
    return `${statements} ${this.#store((_, cell) => `cell${cell}`)}`;
  }

  /** The tables that DATA fills are in scope already. */
  #readJob(): string {
    const fixed = new Set(this.entry.fixedTables.map(({ index }) => `tables${index}`));
    const reads = (['inputs', 'tables', 'outputs'] as const).flatMap((list) =>
      this.#graph[list].flatMap((_, at) =>
        fixed.has(list + at) ? [] : [`const ${list}${at} = job.${list}[${at}];`],
      ),
    );
    return reads.join(' ');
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
