/** A function's results in JavaScript on a table of arguments, to be held against other results. */
import type { Arguments } from './arguments.js';
import type { Implementation, Subject } from './catalog.js';
import { rowOf, showNumbers, type Table } from './format.js';
import { kernelResults, type Libraries } from './native.js';

const examplesShown = 4;

export class Trial {
  /** In binary64 for either format, so that a value left unrounded shows. */
  readonly results: Float64Array;

  constructor(
    private readonly subject: Subject,
    private readonly args: Arguments,
    implementation: Implementation,
  ) {
    const { rows, table } = args;
    this.results = new Float64Array(rows * subject.parts);
    for (let row = 0; row < rows; row++) {
      const result = implementation(...rowOf(table, rows, row));
      this.results[row] = typeof result === 'number' ? result : result.re;
      if (typeof result !== 'number') this.results[rows + row] = result.im;
    }
  }

  /** In every bit, all NaNs counting as one value. */
  agrees(others: Table, row: number): boolean {
    for (let at = row; at < others.length; at += this.args.rows) {
      if (!Object.is(this.results[at], others[at])) return false;
    }
    return true;
  }

  /** Counts the rows that differ without an excuse, and shows the first few. Empty if there are none. */
  differences(headline: string, others: Table, isExcused = (_row: number) => false): string[] {
    const { rows, table, origins } = this.args;
    const failing = [...origins.keys()].filter((row) => !this.agrees(others, row) && !isExcused(row));
    if (failing.length === 0) return [];
    const examples = failing.slice(0, examplesShown).map((row) => {
      const [args, ours, theirs] = [table, this.results, others].map((each) =>
        showNumbers(rowOf(each, rows, row)),
      );
      return `\n  ${this.subject.name}${args} is ${ours} in JavaScript, against ${theirs} [${origins[row]}]`;
    });
    return [`${headline}: ${failing.length} of ${rows}${examples.join('')}`];
  }

  kernelDifferences(libraries: Libraries): string[] {
    return [...libraries].flatMap(([instructionSet, library]) =>
      this.differences(`${instructionSet} differs`, kernelResults(this.subject, this.args.table, library)),
    );
  }
}
