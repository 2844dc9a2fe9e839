/** Checks a function on a sample of arguments: JavaScript against MPFR or MPC, and each kernel against JavaScript. */
import { drawArguments } from './arguments.js';
import { type Implementation, javascriptFunction, javascriptResults, type Subject } from './catalog.js';
import { rowOf, showNumbers, type Table } from './format.js';
import { judge, kernelResults, type Libraries, raisedFlags } from './native.js';

export interface Tally {
  rows: number;
  correctlyRounded: number;
  worstError: number;
  worstArguments: number[];
}

export interface SampleResult {
  readonly whole: Tally;
  readonly regions: ReadonlyMap<string, Tally>;
  /** Empty if the function keeps its promises. */
  readonly failures: readonly string[];
}

export interface SampleSettings {
  readonly count: number;
  readonly seed: number;
  readonly libraries: Libraries;
  /** Stands in for the JavaScript function, to show that the check can fail. */
  readonly implementation?: Implementation;
}

const examplesShown = 4;
const leastShareRounded = 0.95;

const emptyTally = (): Tally => ({ rows: 0, correctlyRounded: 0, worstError: -1, worstArguments: [] });

function rowsAgree(a: Table, b: Table, rows: number, row: number): boolean {
  return Object.is(a[row], b[row]) && Object.is(a[rows + row], b[rows + row]);
}

/** Says how many rows fail, and shows the first few. */
function failuresAmong(
  rows: number,
  what: string,
  fails: (row: number) => boolean,
  show: (row: number) => string,
): string[] {
  const failing: number[] = [];
  for (let row = 0; row < rows; row++) if (fails(row)) failing.push(row);
  if (failing.length === 0) return [];
  return [
    [`${what}: ${failing.length} of ${rows}`, ...failing.slice(0, examplesShown).map(show)].join('\n  '),
  ];
}

/** A zero part of the right size may still have the wrong sign, or an infinite one. */
function hasWrongSign(
  { family, parts }: Subject,
  args: number[],
  ours: number[],
  rounded: number[],
): boolean {
  // No standard fixes these signs for a complex power, or for every complex argument that is not finite.
  if (family === 'cpow' || (parts === 2 && !args.every(Number.isFinite))) return false;
  return ours.some((part, at) => part === rounded[at] && !Object.is(part, rounded[at]));
}

/** The engine takes a raised flag for a possible fault and runs the block again, which only costs time. */
function needlessFlags(subject: Subject, { seed, libraries }: SampleSettings): string[] {
  const { table } = drawArguments(subject, 1024, seed, ['ordinary']);
  for (let at = 0; at < table.length; at += 7) table[at] = Number.NaN;
  return [...libraries].flatMap(([instructionSet, library]) =>
    raisedFlags(subject, table, library).map(
      (flag) => `${instructionSet} raises ${flag} on ordinary or NaN arguments`,
    ),
  );
}

export function checkSample(subject: Subject, settings: SampleSettings): SampleResult {
  const { count, seed, libraries, implementation = javascriptFunction(subject) } = settings;
  const { rows, table, origins } = drawArguments(subject, count, seed);
  const ours = javascriptResults(subject, table, implementation);
  const { rounded, errors } = judge(subject, table, ours);

  const whole = emptyTally();
  const regions = new Map(Object.keys(subject.regions).map((name) => [name, emptyTally()]));
  for (let row = 0; row < rows; row++) {
    for (const tally of [whole, regions.get(origins[row]) as Tally]) {
      tally.rows++;
      if (rowsAgree(ours, rounded, rows, row)) tally.correctlyRounded++;
      if (errors[row] <= tally.worstError) continue;
      tally.worstError = errors[row];
      tally.worstArguments = rowOf(table, rows, row);
    }
  }

  const show = (results: Table, row: number): string => showNumbers(rowOf(results, rows, row));
  const contrast = (got: Table, wanted: Table) => (row: number) =>
    `${subject.name}${show(table, row)} is ${show(got, row)}, not ${show(wanted, row)} [${origins[row]}]`;
  const isInaccurate = (row: number): boolean => {
    if (rowsAgree(ours, rounded, rows, row)) return false;
    if (subject.bound === 'correctly rounded' || errors[row] >= subject.bound) return true;
    return hasWrongSign(subject, rowOf(table, rows, row), rowOf(ours, rows, row), rowOf(rounded, rows, row));
  };
  const failures = failuresAmong(rows, 'JavaScript is inaccurate', isInaccurate, contrast(ours, rounded));
  for (const [instructionSet, library] of libraries) {
    const theirs = kernelResults(subject, table, library);
    const differs = (row: number): boolean => !rowsAgree(theirs, ours, rows, row);
    failures.push(
      ...failuresAmong(rows, `${instructionSet} differs from JavaScript`, differs, contrast(theirs, ours)),
    );
  }
  const ordinary = regions.get('ordinary') as Tally;
  if (subject.parts === 1 && ordinary.correctlyRounded < leastShareRounded * ordinary.rows) {
    failures.push(
      `only ${ordinary.correctlyRounded} of ${ordinary.rows} ordinary results are correctly rounded`,
    );
  }
  return { whole, regions, failures: [...failures, ...needlessFlags(subject, settings)] };
}
