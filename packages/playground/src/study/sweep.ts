/** Evaluates one output over a range of one input, in single and in double precision. */
import { arrayOf } from '@formula77/cli/internal';
import { parseDouble } from '@formula77/math/decimal';
import { type Complex, type Data, FormulaError, faultCodes, type Type, type Value } from 'formula77';
import type { Sheet } from '../sheet.js';
import { inPieces } from '../work/progress.js';
import { chosen, elementsOf, plottable, variablesOf } from './axes.js';
import { type Program, type Runner, runnerOf } from './program.js';
import { lackingAmong, readField, valueAt, valuesOf } from './values.js';

const POINTS = 401;

/** These leave a value that is worth drawing. What other faults supply is not. */
const HARMLESS: readonly string[] = ['none', 'underflow', 'output'];

/** Null where the formula faults, or has no finite value. */
export type Series = readonly (number | null)[];

export interface Sweep {
  readonly over: { readonly name: string };
  readonly xs: readonly number[];
  /** Whether the series hold the moduli of complex values. */
  readonly isComplex: boolean;
  /** `single` is the source as it is written. The other two are absent where it does not compile in double precision. */
  readonly single: Series;
  readonly double?: Series;
  readonly difference?: Series;
  readonly faults: readonly string[];
}

type Point = Complex | null;

/** A sweep, or the reason that there is none. Both precisions get the same inputs, read in single precision. */
export function sweep(program: Program, sheet: Sheet, report: (share: number) => void): Sweep | string {
  const single = runnerOf(program, 'single');
  const fields = single.inputs.map((input) => readField(input, sheet.inputs.get(input.name)));
  const over = chosen(variablesOf(fields), sheet.over);
  const output = chosen(plottable(single.outputs), sheet.output);
  if (!over) return 'A plot needs an input that is a number.';
  if (!output) return 'A plot needs a result that is not a text.';

  const others = fields.filter(({ name }) => name !== arrayOf(over.name));
  const lacking = lackingAmong(others);
  if (lacking.length > 0) return `The plot needs a value for ${lacking.join(', ')}.`;
  const xs = spread(parseDouble(sheet.from.trim()), parseDouble(sheet.to.trim()), over.type);
  if (xs.length < 2) return `The range needs two different numbers that ${over.name} can hold.`;

  // Where one element of an array varies, the others are given as elements too.
  const siblings = fields.filter((field) => !others.includes(field)).flatMap(elementsOf);
  const fixed = valuesOf([...others, ...siblings]);
  const curves = [single, ...inDoublePrecision(program)].map((runner) => new Curve(runner, output.name));
  for (const [from, to] of inPieces(xs.length, report)) {
    for (const curve of curves) curve.extend({ ...fixed, [over.name]: xs.slice(from, to) }, to - from);
  }
  const isComplex = output.type.endsWith('complex');
  const height = (point: Point): number | null =>
    point && (isComplex ? Math.hypot(point.re, point.im) : point.re);
  const narrow = curves[0].points;
  const wide = curves.at(1)?.points;
  return {
    over,
    xs,
    isComplex,
    single: narrow.map(height),
    double: wide?.map(height),
    difference: wide?.map((point, row) => height(subtract(narrow[row], point))),
    faults: [...new Set(curves.flatMap(({ faults }) => [...faults]))],
  };
}

/** Nothing where widening breaks the source, as it may two layouts of one COMMON block. */
function inDoublePrecision(program: Program): Runner[] {
  try {
    return [runnerOf(program, 'double')];
  } catch (error) {
    if (error instanceof FormulaError) return [];
    throw error;
  }
}

/** Evenly spaced values of a type, ascending and distinct. */
function spread(from: number, to: number, type: Type): number[] {
  const xs = Array.from({ length: POINTS }, (_, index) => {
    const share = index / (POINTS - 1);
    const x = from * (1 - share) + to * share;
    return type === 'integer' ? Math.round(x) : type === 'real' ? Math.fround(x) : x;
  });
  const fits = (x: number): boolean => (type === 'integer' ? x === (x | 0) : Number.isFinite(x));
  return from !== to && xs.every(fits) ? [...new Set(xs)].sort((a, b) => a - b) : [];
}

/** One output's points in one precision. */
class Curve {
  readonly points: Point[] = [];
  /** Those that left a gap. */
  readonly faults = new Set<string>();
  readonly #port: number;

  constructor(
    private readonly runner: Runner,
    output: string,
  ) {
    this.#port = runner.outputs.findIndex(({ name }) => name === output);
  }

  extend(inputs: Data, rows: number): void {
    const status = new Uint8Array(rows);
    const column = this.runner.batch(inputs, { status, firstRow: this.points.length })[this.#port];
    const { type } = this.runner.outputs[this.#port];
    for (const [row, code] of status.entries()) {
      const isGap = !HARMLESS.includes(faultCodes[code]);
      if (isGap) this.faults.add(faultCodes[code]);
      this.points.push(isGap ? null : pointOf(valueAt(column, type, row)));
    }
  }
}

function pointOf(value: Value): Point {
  const point = typeof value === 'object' ? value : { re: Number(value), im: 0 };
  return Number.isFinite(point.re) && Number.isFinite(point.im) ? point : null;
}

function subtract(a: Point, b: Point): Point {
  return a && b && { re: a.re - b.re, im: a.im - b.im };
}
