/** The exactly rounded operations on REAL, DOUBLE PRECISION and BASIC's numbers. */
import { LEAST_INTEGER } from '../integer.js';
import { holds, type Machine, notFinite, type Register } from '../machine.js';
import type { Kind } from '../primitives.js';
import type { Definitions } from './definition.js';
import { checkZeroBase, squareAndMultiply } from './powers.js';
import { machineInfinity, overflow, underflow } from './recovery.js';
import { comparisons, extremes } from './relations.js';

/** 4.1.3: zero has no sign. Adding zero changes negative zero and nothing else. */
export function unsignedZero(m: Machine, kind: Kind, a: Register): Register {
  return m.rules.signedZero ? a : m.op('add', kind, a, m.constant(kind, 0));
}

function checked(m: Machine, kind: Kind, result: Register, a: Register, b: Register): Register {
  return overflow(m, kind, result, m.op('escaped', kind, result, a, b), notFinite([result]));
}

function multiply(m: Machine, kind: Kind, a: Register, b: Register): Register {
  const product = m.op('mul', kind, a, b);
  underflow(m, kind, product, { nonzero: [a, b], finite: [] }, 'arithmetic');
  return checked(m, kind, product, a, b);
}

function divide(m: Machine, kind: Kind, a: Register, b: Register): Register {
  const quotient = m.op('div', kind, a, b);
  const symptom = notFinite([quotient]);
  const escaped = m.op('escaped', kind, quotient, a, b);
  const divisorIsZero = m.equals(kind, b, 0);
  const byZero = m.and(escaped, divisorIsZero);
  m.check('division-by-zero', byZero, symptom);
  underflow(m, kind, quotient, { nonzero: [a], finite: [b] }, 'arithmetic');
  const result = overflow(m, kind, quotient, m.and(escaped, m.not(divisorIsZero)), symptom);
  if (!m.rules.machineInfinity) return result;
  const signed = m.select(kind, m.below(kind, a, 0), machineInfinity(m, kind, -1), machineInfinity(m, kind));
  return m.op('recover', kind, byZero, signed, result);
}

function unrolledPower(m: Machine, kind: Kind, base: Register, exponent: number): Register {
  const one = m.constant(kind, 1);
  if (exponent === 0) return one;
  const power = squareAndMultiply(base, Math.abs(exponent), (a, b) => m.op('mul', kind, a, b));
  return exponent < 0 ? m.op('div', kind, one, power) : power;
}

/** One operation: only its result can overflow. */
function integerPower(m: Machine, kind: Kind, base: Register, exponent: Register): Register {
  const n = m.known(exponent);
  const isKnown = typeof n === 'number';
  const result = isKnown
    ? unrolledPower(m, kind, base, n)
    : m.op('powi', kind, base, m.shield('i32', exponent));
  const baseIsZero = m.equals(kind, base, 0);
  checkZeroBase(m, baseIsZero, exponent);
  const when = m.and(m.escaped(kind, [result], [base]), m.not(baseIsZero));
  return overflow(m, kind, result, when, isKnown ? notFinite([result]) : undefined);
}

function mod(m: Machine, kind: Kind, a: Register, b: Register): Register {
  const divisorIsZero = m.equals(kind, b, 0);
  m.check('division-by-zero', m.and(divisorIsZero, m.op('finite', kind, a)), holds(divisorIsZero));
  return m.op('rem', kind, m.shield(kind, a), m.shield(kind, b));
}

function modulo(m: Machine, kind: Kind, a: Register, b: Register): Register {
  const rest = mod(m, kind, a, b);
  const signsDiffer = m.op('xor', 'bool', m.below(kind, a, 0), m.below(kind, b, 0));
  const shifted = m.select(kind, signsDiffer, m.op('add', kind, rest, b), rest);
  return m.select(kind, m.equals(kind, rest, 0), m.op('copysign', kind, rest, b), shifted);
}

/** Halves go away from zero. Adding 0.5 itself would carry the number just below it up to 1. */
function round(m: Machine, kind: Kind, a: Register): Register {
  const belowHalf = m.constant(kind, 0.5 - (kind === 'f32' ? 2 ** -25 : 2 ** -54));
  return m.op('trunc', kind, m.op('add', kind, a, m.op('copysign', kind, belowHalf, a)));
}

function nearestSubscript(m: Machine, kind: Kind, a: Register): Register {
  const nearest = m.op('floor', kind, m.op('add', kind, a, m.constant(kind, 0.5)));
  const isNumber = m.op('eq', kind, a, a);
  return m.select('i32', isNumber, m.op('integer_from', kind, nearest), m.constant('i32', LEAST_INTEGER));
}

function sign(m: Machine, kind: Kind, a: Register, b: Register): Register {
  return unsignedZero(m, kind, m.op('copysign', kind, a, unsignedZero(m, kind, b)));
}

function signum(m: Machine, kind: Kind, a: Register): Register {
  const unlessPositive = m.select(kind, m.below(kind, a, 0), m.constant(kind, -1), m.op('abs', kind, a));
  return m.select(kind, m.above(kind, a, 0), m.constant(kind, 1), unlessPositive);
}

function dim(m: Machine, kind: Kind, a: Register, b: Register): Register {
  const result = m.select(kind, m.op('le', kind, a, b), m.constant(kind, 0), m.op('sub', kind, a, b));
  return checked(m, kind, result, a, b);
}

function sqrt(m: Machine, kind: Kind, a: Register): Register {
  const root = m.op('sqrt', kind, a);
  m.check('domain', m.escaped(kind, [root], [a]), notFinite([root]));
  return root;
}

function doubleProduct(m: Machine, kind: Kind, a: Register, b: Register): Register {
  // Under `precision: 'double'` the operands are wide already, and their product can overflow.
  if (kind === 'f64') return multiply(m, kind, a, b);
  return m.op('mul', 'f64', m.op('f64_from', kind, a), m.op('f64_from', kind, b));
}

export const realDefinitions: Definitions = {
  ...comparisons,
  ...extremes,
  negate: (m, kind, [a]) => m.op('neg', kind, a),
  abs: (m, kind, [a]) => m.op('abs', kind, a),
  add: (m, kind, [a, b]) => checked(m, kind, m.op('add', kind, a, b), a, b),
  subtract: (m, kind, [a, b]) => checked(m, kind, m.op('sub', kind, a, b), a, b),
  multiply: (m, kind, [a, b]) => multiply(m, kind, a, b),
  divide: (m, kind, [a, b]) => divide(m, kind, a, b),
  integerPower: (m, kind, [a, n]) => integerPower(m, kind, a, n),
  mod: (m, kind, [a, b]) => mod(m, kind, a, b),
  modulo: (m, kind, [a, b]) => modulo(m, kind, a, b),
  truncate: (m, kind, [a]) => m.op('trunc', kind, a),
  floor: (m, kind, [a]) => m.op('floor', kind, a),
  ceiling: (m, kind, [a]) => m.op('ceil', kind, a),
  round: (m, kind, [a]) => round(m, kind, a),
  nearestSubscript: (m, kind, [a]) => nearestSubscript(m, kind, a),
  sign: (m, kind, [a, b]) => sign(m, kind, a, b),
  signum: (m, kind, [a]) => signum(m, kind, a),
  dim: (m, kind, [a, b]) => dim(m, kind, a, b),
  sqrt: (m, kind, [a]) => sqrt(m, kind, a),
  doubleProduct: (m, kind, [a, b]) => doubleProduct(m, kind, a, b),
  complex: (_m, _kind, parts) => parts,
};
