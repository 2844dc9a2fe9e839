/** Every function of @formula77/math that approximates, with what it promises and where it is tried. */
import * as math from '@formula77/math';
import { binary32, binary64, type Format } from './format.js';
import * as complex from './regions/complex.js';
import type { Regions } from './regions/draw.js';
import * as real from './regions/real.js';
import * as special from './regions/special.js';

interface Family {
  /** The name without its suffix. */
  readonly family: string;
  readonly arity: number;
  /** 2 for a complex result. */
  readonly parts: 1 | 2;
  readonly regions: Regions;
}

export interface Subject extends Family {
  readonly name: string;
  readonly format: Format;
  /** The error stays below so many ULPs, of the larger part where there are two. */
  readonly bound: number | 'correctly rounded';
}

function group(arity: number, parts: 1 | 2, members: Record<string, Regions>): Family[] {
  return Object.entries(members).map(([family, regions]) => ({ family, arity, parts, regions }));
}

const families = [
  ...group(1, 1, {
    exp: real.exponential,
    log: real.logarithm,
    log10: real.logarithm,
    sin: real.circular,
    cos: real.circular,
    tan: real.circular,
    asin: real.inverseSine,
    acos: real.inverseSine,
    atan: real.inverseTangent,
    sinh: real.exponential,
    cosh: real.exponential,
    tanh: real.exponential,
    asinh: special.inverseHyperbolic,
    acosh: special.inverseHyperbolicCosine,
    atanh: real.inverseSine,
    erf: special.error,
    erfc: special.error,
    erfcx: special.error,
    gamma: special.gamma,
    lgamma: special.gamma,
    sind: special.degrees,
    cosd: special.degrees,
    tand: special.degrees,
    cotand: special.degrees,
    asind: real.inverseSine,
    acosd: real.inverseSine,
    atand: real.inverseTangent,
  }),
  ...group(2, 1, { atan2: real.plane, atan2d: real.plane, pow: real.power, hypot: complex.modulus }),
  ...group(2, 2, {
    csqrt: complex.squareRoot,
    cexp: complex.complexExponential,
    clog: complex.complexLogarithm,
    csin: complex.complexCircular,
    ccos: complex.complexCircular,
  }),
  ...group(4, 2, { cpow: complex.complexPower }),
];

function boundOf({ family, parts }: Family, format: Format): Subject['bound'] {
  if (format === binary64) return parts === 2 ? 4 : 1;
  return parts === 2 || family === 'hypot' ? 1 : 'correctly rounded';
}

export const subjects: readonly Subject[] = [binary32, binary64].flatMap((format) =>
  families.map((entry) => ({
    ...entry,
    name: entry.family + format.suffix,
    format,
    bound: boundOf(entry, format),
  })),
);

export type Implementation = (...args: number[]) => number | math.Complex;

const implementations = new Map(Object.entries(math) as [string, Implementation][]);

export function javascriptFunction({ name }: Subject): Implementation {
  const implementation = implementations.get(name);
  if (!implementation) throw new Error(`@formula77/math does not export ${name}.`);
  return implementation;
}
