/**
 * The one operation table. Every operation of a formula is built from these primitives, and the C++ enum is
 * generated from them. Each is total: it has a value for any arguments, and raises nothing. `apply` is the
 * reference that every evaluator must match, all NaNs counting as one value.
 */
import * as library from '@formula77/elementary';
import { ldexp, ldexpf, logb, logbf } from '@formula77/elementary/internal';
import * as complex from './complex-power.js';
import * as float from './float.js';
import * as integer from './integer.js';
import * as text from './text.js';
import type { Complex } from './vocabulary.js';

/** What a register holds. A `bool` is 0 or 1. */
export type Kind = 'i32' | 'f32' | 'f64' | 'bool' | 'text';
type FloatKind = 'f32' | 'f64';
export type Scalar = number | string;

export interface Primitive {
  readonly args: readonly Kind[];
  readonly result: Kind;
  /** Gives two registers of the result's kind: a real and an imaginary part. */
  readonly pair?: true;
  readonly apply: (...args: never[]) => Scalar | Complex;
}

const { fround } = Math;

function primitive(args: readonly Kind[], result: Kind, apply: (...args: never[]) => Scalar): Primitive {
  return { args, result, apply };
}

function numeric(args: readonly Kind[], result: Kind, apply: (...args: number[]) => number): Primitive {
  return primitive(args, result, apply);
}

function test(args: readonly Kind[], holds: (a: number, b: number, c: number) => boolean): Primitive {
  return numeric(args, 'bool', (a, b, c) => (holds(a, b, c) ? 1 : 0));
}

const unary = (kind: Kind, apply: (a: number) => number): Primitive => numeric([kind], kind, apply);

const binary = (kind: Kind, apply: (a: number, b: number) => number): Primitive =>
  numeric([kind, kind], kind, apply);

function pair(args: readonly Kind[], apply: (...args: number[]) => Complex): Primitive {
  return { args, result: args[0], pair: true, apply };
}

/** Names each primitive of a family after its kind: `add` becomes `add_f32`. */
function ofKind<K extends Kind, Name extends string>(
  kind: K,
  family: Record<Name, Primitive>,
): Record<`${Name}_${K}`, Primitive> {
  const named = Object.entries(family).map(([name, entry]) => [`${name}_${kind}`, entry]);
  return Object.fromEntries(named);
}

function selection(kind: Kind) {
  return {
    select: primitive(['bool', kind, kind], kind, (mask: number, a: Scalar, b: Scalar) => (mask ? a : b)),
  };
}

function ordering(kind: Kind) {
  return {
    lt: test([kind, kind], (a, b) => a < b),
    le: test([kind, kind], (a, b) => a <= b),
    eq: test([kind, kind], (a, b) => a === b),
    ne: test([kind, kind], (a, b) => a !== b),
    // The first argument where it wins or is NaN, else the second: this settles which zero comes out.
    max: binary(kind, (a, b) => (a > b || Number.isNaN(a) ? a : b)),
    min: binary(kind, (a, b) => (a < b || Number.isNaN(a) ? a : b)),
    ...selection(kind),
  };
}

const integers = {
  ...ordering('i32'),
  add: binary('i32', (a, b) => (a + b) | 0),
  sub: binary('i32', (a, b) => (a - b) | 0),
  mul: binary('i32', Math.imul),
  // A zero divisor gives 0, and the least INTEGER over -1 wraps.
  div: binary('i32', (a, b) => (a / b) | 0),
  rem: binary('i32', (a, b) => (a % b) | 0),
  neg: unary('i32', (a) => -a | 0),
  abs: unary('i32', (a) => Math.abs(a) | 0),
  powi: binary('i32', integer.power),
  and: binary('i32', (a, b) => a & b),
  or: binary('i32', (a, b) => a | b),
  xor: binary('i32', (a, b) => a ^ b),
  shift: binary('i32', integer.shift),
  add_overflows: test(['i32', 'i32'], (a, b) => !integer.fits(a + b)),
  sub_overflows: test(['i32', 'i32'], (a, b) => !integer.fits(a - b)),
  mul_overflows: test(['i32', 'i32'], (a, b) => !integer.fits(a * b)),
  powi_overflows: test(['i32', 'i32'], integer.powerOverflows),
};

/** For these, rounding the binary64 result to binary32 equals rounding the exact one. */
function floats(kind: FloatKind, round: float.Rounding) {
  return {
    ...ordering(kind),
    add: binary(kind, (a, b) => round(a + b)),
    sub: binary(kind, (a, b) => round(a - b)),
    mul: binary(kind, (a, b) => round(a * b)),
    div: binary(kind, (a, b) => round(a / b)),
    rem: binary(kind, (a, b) => a % b),
    sqrt: unary(kind, (a) => round(Math.sqrt(a))),
    neg: unary(kind, (a) => -a),
    abs: unary(kind, Math.abs),
    copysign: binary(kind, float.copySign),
    trunc: unary(kind, Math.trunc),
    floor: unary(kind, Math.floor),
    ceil: unary(kind, Math.ceil),
    powi: numeric([kind, 'i32'], kind, (x, n) => float.power(x, n, round)),
    cpowi: pair([kind, kind, 'i32'], (re, im, n) => complex.power({ re, im }, n, round)),
    finite: test([kind], Number.isFinite),
    // (result, operand, operand): finite operands gave a result that is not.
    escaped: test([kind, kind, kind], float.escaped),
    // `select` under another name: its mask holds only in rows that have a fault.
    recover: selection(kind).select,
    integer_from: numeric([kind], 'i32', integer.saturate),
  };
}

/** `suffix` is `f` for the binary32 functions, as in C. */
function functions(kind: FloatKind, suffix: 'f' | '') {
  const elementary = { ...library };
  const one = [kind];
  const two = [kind, kind];
  return {
    exp: numeric(one, kind, elementary[`exp${suffix}`]),
    log: numeric(one, kind, elementary[`log${suffix}`]),
    log10: numeric(one, kind, elementary[`log10${suffix}`]),
    sin: numeric(one, kind, elementary[`sin${suffix}`]),
    cos: numeric(one, kind, elementary[`cos${suffix}`]),
    tan: numeric(one, kind, elementary[`tan${suffix}`]),
    asin: numeric(one, kind, elementary[`asin${suffix}`]),
    acos: numeric(one, kind, elementary[`acos${suffix}`]),
    atan: numeric(one, kind, elementary[`atan${suffix}`]),
    sinh: numeric(one, kind, elementary[`sinh${suffix}`]),
    cosh: numeric(one, kind, elementary[`cosh${suffix}`]),
    tanh: numeric(one, kind, elementary[`tanh${suffix}`]),
    atan2: numeric(two, kind, elementary[`atan2${suffix}`]),
    pow: numeric(two, kind, elementary[`pow${suffix}`]),
    hypot: numeric(two, kind, elementary[`hypot${suffix}`]),
    csqrt: pair(two, elementary[`csqrt${suffix}`]),
    cexp: pair(two, elementary[`cexp${suffix}`]),
    clog: pair(two, elementary[`clog${suffix}`]),
    csin: pair(two, elementary[`csin${suffix}`]),
    ccos: pair(two, elementary[`ccos${suffix}`]),
    cpow: pair([...two, ...two], elementary[`cpow${suffix}`]),
  };
}

function newerFunctions(kind: FloatKind, suffix: 'f' | '') {
  const elementary = { ...library, ldexp, ldexpf, logb, logbf };
  return {
    logb: unary(kind, elementary[`logb${suffix}`]),
    ldexp: binary(kind, elementary[`ldexp${suffix}`]),
    erf: unary(kind, elementary[`erf${suffix}`]),
    erfc: unary(kind, elementary[`erfc${suffix}`]),
    erfcx: unary(kind, elementary[`erfcx${suffix}`]),
    gamma: unary(kind, elementary[`gamma${suffix}`]),
    lgamma: unary(kind, elementary[`lgamma${suffix}`]),
    asinh: unary(kind, elementary[`asinh${suffix}`]),
    acosh: unary(kind, elementary[`acosh${suffix}`]),
    atanh: unary(kind, elementary[`atanh${suffix}`]),
    sind: unary(kind, elementary[`sind${suffix}`]),
    cosd: unary(kind, elementary[`cosd${suffix}`]),
    tand: unary(kind, elementary[`tand${suffix}`]),
    cotand: unary(kind, elementary[`cotand${suffix}`]),
    asind: unary(kind, elementary[`asind${suffix}`]),
    acosd: unary(kind, elementary[`acosd${suffix}`]),
    atand: unary(kind, elementary[`atand${suffix}`]),
    atan2d: binary(kind, elementary[`atan2d${suffix}`]),
  };
}

const conversions = {
  f32_from_i32: numeric(['i32'], 'f32', fround),
  f32_from_f64: numeric(['f64'], 'f32', fround),
  f64_from_i32: numeric(['i32'], 'f64', float.exact),
  f64_from_f32: numeric(['f32'], 'f64', float.exact),
};

const logic = {
  ...selection('bool'),
  not: unary('bool', (a) => a ^ 1),
  and: binary('bool', (a, b) => a & b),
  or: binary('bool', (a, b) => a | b),
  xor: binary('bool', (a, b) => a ^ b),
};

/** Only JavaScript runs these. */
const strings = {
  ...selection('text'),
  concatenate: primitive(['text', 'text'], 'text', text.concatenate),
  fit: primitive(['text', 'i32'], 'text', text.fit),
  slice: primitive(['text', 'i32', 'i32'], 'text', text.slice),
  splice: primitive(['text', 'i32', 'i32', 'text'], 'text', text.splice),
  compare: primitive(['text', 'text'], 'i32', text.compare),
  length: primitive(['text'], 'i32', text.length),
  trimmed_length: primitive(['text'], 'i32', text.trimmedLength),
  index: primitive(['text', 'text'], 'i32', text.index),
  code: primitive(['text'], 'i32', text.code),
  character: primitive(['i32'], 'text', text.character),
};

const moreStrings = {
  repeat: primitive(['text', 'i32'], 'text', text.repeat),
  scan: primitive(['text', 'text', 'bool', 'bool'], 'i32', text.scan),
};

/** The order gives the opcodes their numbers, which are released: only ever append. */
export const primitives = {
  ...ofKind('i32', integers),
  ...ofKind('f32', { ...floats('f32', fround), ...functions('f32', 'f') }),
  ...ofKind('f64', { ...floats('f64', float.exact), ...functions('f64', '') }),
  ...conversions,
  ...ofKind('bool', logic),
  ...ofKind('text', strings),
  ...ofKind('text', moreStrings),
  ...ofKind('f32', newerFunctions('f32', 'f')),
  ...ofKind('f64', newerFunctions('f64', '')),
};

export type PrimitiveName = keyof typeof primitives;
