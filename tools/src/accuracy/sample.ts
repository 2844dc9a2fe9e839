/** Checks a function on a sample of arguments: JavaScript against MPFR or MPC, and each kernel against JavaScript. */
import { drawArguments } from './arguments.js';
import { type Implementation, javascriptFunction, type Subject } from './catalog.js';
import { rowOf } from './format.js';
import { judge, type Libraries, raisedFlags } from './native.js';
import type { Draw } from './regions/draw.js';
import { Trial } from './trial.js';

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

const leastShareRounded = 0.95;

const emptyTally = (): Tally => ({ rows: 0, correctlyRounded: 0, worstError: -1, worstArguments: [] });

/** A zero that is right in value may still have the wrong sign. */
function hasWrongZero(
  { family, parts }: Subject,
  args: number[],
  ours: number[],
  rounded: number[],
): boolean {
  // No standard fixes these signs for a complex power, or for every complex argument that is not finite.
  if (family === 'cpow' || (parts === 2 && !args.every(Number.isFinite))) return false;
  return ours.some((part, at) => part === rounded[at] && !Object.is(part, rounded[at]));
}

function measure(subject: Subject, settings: Required<SampleSettings>): SampleResult {
  const args = drawArguments(subject, settings.count, settings.seed);
  const { rows, table, origins } = args;
  const trial = new Trial(subject, args, settings.implementation);
  const { rounded, errors } = judge(subject, table, trial.results);

  const whole = emptyTally();
  const regions = new Map(Object.keys(subject.regions).map((name) => [name, emptyTally()]));
  for (let row = 0; row < rows; row++) {
    for (const tally of [whole, regions.get(origins[row]) as Tally]) {
      tally.rows++;
      if (trial.agrees(rounded, row)) tally.correctlyRounded++;
      if (errors[row] <= tally.worstError) continue;
      tally.worstError = errors[row];
      tally.worstArguments = rowOf(table, rows, row);
    }
  }

  const isWithinBound = (row: number): boolean =>
    subject.bound !== 'correctly rounded' &&
    errors[row] < subject.bound &&
    !hasWrongZero(
      subject,
      rowOf(table, rows, row),
      rowOf(trial.results, rows, row),
      rowOf(rounded, rows, row),
    );
  const inaccuracies = trial.differences('JavaScript is inaccurate', rounded, isWithinBound);
  return { whole, regions, failures: [...inaccuracies, ...trial.kernelDifferences(settings.libraries)] };
}

function tooFewRounded({ parts }: Subject, { rows, correctlyRounded }: Tally): string[] {
  if (parts === 2 || correctlyRounded >= leastShareRounded * rows) return [];
  return [`only ${correctlyRounded} of ${rows} ordinary results are correctly rounded`];
}

/** MPC cannot follow everywhere, but the kernels must agree with JavaScript on any mixture of numbers. */
function differencesAnywhere(subject: Subject, settings: Required<SampleSettings>): string[] {
  const anyNumber = (draw: Draw): number => draw.pick([draw.special(), draw.signed(), draw.within(10)]);
  const anything = (draw: Draw): number[] =>
    draw.several(subject.arity, subject.arity, () => anyNumber(draw));
  const mixed = { ...subject, regions: { ordinary: subject.regions.ordinary, anything } };
  const args = drawArguments(mixed, settings.count / 10, settings.seed);
  return new Trial(subject, args, settings.implementation).kernelDifferences(settings.libraries);
}

/** Kernels have shortcuts for vectors whose lanes are all alike, which a mixture seldom makes. */
function differencesInRegions(subject: Subject, settings: Required<SampleSettings>): string[] {
  return Object.keys(subject.regions).flatMap((name) => {
    const args = drawArguments(subject, settings.count / 20, settings.seed, [name]);
    return new Trial(subject, args, settings.implementation).kernelDifferences(settings.libraries);
  });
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

export function checkSample(subject: Subject, options: SampleSettings): SampleResult {
  const settings = { implementation: javascriptFunction(subject), ...options };
  const measured = measure(subject, settings);
  const failures = [
    ...measured.failures,
    ...tooFewRounded(subject, measured.regions.get('ordinary') as Tally),
    ...differencesAnywhere(subject, settings),
    ...differencesInRegions(subject, settings),
    ...needlessFlags(subject, settings),
  ];
  return { ...measured, failures };
}
