/** The functions that take a REAL or DOUBLE PRECISION number apart, classify it, or step to its neighbour. */
import { ldexp } from '@formula77/elementary/internal';
import { floatModel } from '../float.js';
import { GREATEST_INTEGER } from '../integer.js';
import type { Machine, Register } from '../machine.js';
import type { Kind } from '../primitives.js';
import type { Definitions } from './definition.js';
import { infinite, machineInfinity, overflow } from './recovery.js';

const plus = (m: Machine, kind: Kind, x: Register, addend: number): Register =>
  m.op('add', kind, x, m.constant(kind, addend));

const atLeast = (m: Machine, kind: Kind, x: Register, least: number): Register =>
  m.op('max', kind, x, m.constant(kind, least));

/** The model's e, in the kind of x. It is 0 for zero, and not finite where x is not. */
function modelExponent(m: Machine, kind: Kind, x: Register): Register {
  return m.select(kind, m.equals(kind, x, 0), m.constant(kind, 0), plus(m, kind, m.op('logb', kind, x), 1));
}

function exponent(m: Machine, kind: Kind, x: Register): Register {
  const whole = m.op('integer_from', kind, modelExponent(m, kind, x));
  return m.select('i32', m.op('finite', kind, x), whole, m.constant('i32', GREATEST_INTEGER));
}

function ifFinite(m: Machine, kind: Kind, x: Register, result: Register): Register {
  return m.select(kind, m.op('finite', kind, x), result, m.constant(kind, Number.NaN));
}

function fraction(m: Machine, kind: Kind, x: Register): Register {
  return ifFinite(m, kind, x, m.op('ldexp', kind, x, m.op('neg', kind, modelExponent(m, kind, x))));
}

function scale(m: Machine, kind: Kind, x: Register, places: Register): Register {
  const result = m.op('ldexp', kind, x, m.op(kind === 'f32' ? 'f32_from' : 'f64_from', 'i32', places));
  return overflow(m, kind, result, m.escaped(kind, [result], [x]), infinite(m, kind, result));
}

/** The value of the last bit of x, or 2^least if that is more. */
function lastPlace(m: Machine, kind: Kind, x: Register, least: number): Register {
  const place = plus(m, kind, m.op('logb', kind, x), 1 - floatModel(kind).digits);
  return m.op('ldexp', kind, m.constant(kind, 1), atLeast(m, kind, place, least));
}

function spacing(m: Machine, kind: Kind, x: Register): Register {
  return ifFinite(m, kind, x, lastPlace(m, kind, x, floatModel(kind).leastExponent - 1));
}

function nearest(m: Machine, kind: Kind, x: Register, direction: Register): Register {
  const { digits, leastExponent } = floatModel(kind);
  m.check('domain', m.equals('f64', direction, 0));
  const sign = m.select(kind, m.below('f64', direction, 0), m.constant(kind, -1), m.constant(kind, 1));
  const isInwards = m.below(kind, m.op('mul', kind, x, sign), 0);
  // Below a power of 2 the steps are half as long, so measure just inside x.
  const inside = m.op('mul', kind, x, m.constant(kind, 1 - ldexp(1, -digits)));
  const step = lastPlace(m, kind, m.select(kind, isInwards, inside, x), leastExponent - digits);
  const moved = m.op('add', kind, x, m.op('mul', kind, step, sign));
  // Two cases need mending: the sum is NaN for a step back from an infinity, and a zero sum lacks the sign of x.
  const isInfinite = m.not(m.op('finite', kind, x));
  const inner = m.op('copysign', kind, m.select(kind, isInfinite, machineInfinity(m, kind), moved), x);
  const result = m.select(kind, isInwards, inner, moved);
  return overflow(m, kind, result, m.escaped(kind, [result], [x]), infinite(m, kind, result));
}

function isNormal(m: Machine, kind: Kind, x: Register): Register {
  const isSmall = m.below(kind, m.op('abs', kind, x), ldexp(1, floatModel(kind).leastExponent - 1));
  return m.and(m.op('finite', kind, x), m.or(m.not(isSmall), m.equals(kind, x, 0)));
}

export const modelDefinitions: Definitions = {
  exponent: (m, kind, [x]) => exponent(m, kind, x),
  fraction: (m, kind, [x]) => fraction(m, kind, x),
  scale: (m, kind, [x, places]) => scale(m, kind, x, places),
  setExponent: (m, kind, [x, places]) => scale(m, kind, fraction(m, kind, x), places),
  spacing: (m, kind, [x]) => spacing(m, kind, x),
  nearest: (m, kind, [x, direction]) => nearest(m, kind, x, direction),
  isNaN: (m, kind, [x]) => m.op('ne', kind, x, x),
  isFinite: (m, kind, [x]) => m.op('finite', kind, x),
  isNormal: (m, kind, [x]) => isNormal(m, kind, x),
  isNegative: (m, kind, [x]) => m.below(kind, m.op('copysign', kind, m.constant(kind, 1), x), 0),
};
