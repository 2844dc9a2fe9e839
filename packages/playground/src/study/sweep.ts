/** Evaluates a formula over a range of one input, in single and in double precision. */
import { parseDouble } from '@formula77/math/decimal';
import {
  type Complex,
  compile,
  type Formula,
  faultCodes,
  type InputDescription,
  type Inputs,
  type Type,
} from 'formula77';
import type { Sheet } from '../sheet.js';
import { readField, valuesOf } from './values.js';

const POINTS = 401;

/** Null where the formula faults, or has no finite value. */
export type Series = readonly (number | null)[];

export interface Sweep {
  readonly over: InputDescription;
  readonly xs: readonly number[];
  /** Whether the series hold the moduli of complex values. */
  readonly isComplex: boolean;
  readonly single: Series;
  readonly double: Series;
  readonly difference: Series;
  readonly faults: readonly string[];
}

interface Run {
  readonly points: readonly (Complex | null)[];
  readonly faults: readonly string[];
}

export function canVary({ type, dimensions }: InputDescription): boolean {
  return ['integer', 'real', 'double'].includes(type) && !dimensions?.length;
}

export function variedInput(
  inputs: readonly InputDescription[],
  { over }: Sheet,
): InputDescription | undefined {
  const candidates = inputs.filter(canVary);
  return candidates.find(({ name }) => name === over) ?? candidates[0];
}

/** A sweep, or the reason that there is none. Both precisions get the same inputs, read in single precision. */
export function sweep(sheet: Sheet): Sweep | string {
  const options = {
    dialect: sheet.dialect,
    declarations: sheet.declarations,
    faults: 'continue',
    seed: 0,
  } as const;
  const single = compile(sheet.formula, { ...options, precision: 'single' });
  const over = variedInput(single.inputs, sheet);
  if (!over) return 'A plot needs an input that is a number.';
  if (single.type === 'character') return 'A text cannot be plotted.';

  const others = single.inputs.filter((input) => input !== over);
  const fields = others.map((input) => readField(input, sheet.inputs.get(input.name)));
  const missing = fields.filter(({ value }) => value === undefined).map(({ name }) => name);
  if (missing.length > 0) return `The plot needs a value for ${missing.join(', ')}.`;
  const xs = spread(parseDouble(sheet.from.trim()), parseDouble(sheet.to.trim()), over.type);
  if (xs.length < 2) return `The range needs two different numbers that ${over.name} can hold.`;

  const inputs = { ...valuesOf(fields), [over.name]: xs };
  const double = compile(sheet.formula, { ...options, precision: 'double' });
  const isComplex = single.type.endsWith('complex');
  const [narrow, wide] = [single, double].map((formula) => run(formula, inputs, xs.length, isComplex));
  const height = (point: Complex | null): number | null =>
    point && (isComplex ? Math.hypot(point.re, point.im) : point.re);
  return {
    over,
    xs,
    isComplex,
    single: narrow.points.map(height),
    double: wide.points.map(height),
    difference: narrow.points.map((point, row) => height(subtract(point, wide.points[row]))),
    faults: [...new Set([...narrow.faults, ...wide.faults])],
  };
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

function run(formula: Formula, inputs: Inputs, rows: number, isComplex: boolean): Run {
  const status = new Uint8Array(rows);
  const column = formula.batch(inputs, { status }) as ArrayLike<number>;
  // BASIC's underflow gives zero, which is worth drawing. What other faults supply is not.
  const faults = Array.from(status, (code) =>
    code && faultCodes[code] !== 'underflow' ? faultCodes[code] : undefined,
  );
  const points = faults.map((fault, row) => {
    const [re, im] = isComplex ? [column[2 * row], column[2 * row + 1]] : [column[row], 0];
    return fault || !Number.isFinite(re) || !Number.isFinite(im) ? null : { re, im };
  });
  return { points, faults: faults.filter((fault) => typeof fault === 'string') };
}

function subtract(a: Complex | null, b: Complex | null): Complex | null {
  return a && b && { re: a.re - b.re, im: a.im - b.im };
}
