/** INTEGER operations. A result that does not fit wraps, and is an overflow. */
import { GREATEST_INTEGER, LEAST_INTEGER, powerOverflows } from '../integer.js';
import type { Machine, Register } from '../machine.js';
import type { Definitions } from './definition.js';
import { checkZeroBase, squareAndMultiply } from './powers.js';
import { comparisons, extremes } from './relations.js';

function checked(m: Machine, family: 'add' | 'sub' | 'mul', a: Register, b: Register): Register {
  m.check('overflow', m.op(OVERFLOW_TESTS[family], 'i32', a, b));
  return m.op(family, 'i32', a, b);
}

const OVERFLOW_TESTS = { add: 'add_overflows', sub: 'sub_overflows', mul: 'mul_overflows' } as const;

const isLeast = (m: Machine, a: Register): Register => m.equals('i32', a, LEAST_INTEGER);

function changeSign(m: Machine, family: 'neg' | 'abs', a: Register): Register {
  m.check('overflow', isLeast(m, a));
  return m.op(family, 'i32', a);
}

function divide(m: Machine, a: Register, b: Register): Register {
  m.check('division-by-zero', m.equals('i32', b, 0));
  m.check('overflow', m.and(m.equals('i32', b, -1), isLeast(m, a)));
  return m.op('div', 'i32', a, b);
}

function mod(m: Machine, a: Register, b: Register): Register {
  m.check('division-by-zero', m.equals('i32', b, 0));
  return m.op('rem', 'i32', a, b);
}

function modulo(m: Machine, a: Register, b: Register): Register {
  const rest = mod(m, a, b);
  const signsDiffer = m.below('i32', m.op('xor', 'i32', rest, b), 0);
  const needsShift = m.and(signsDiffer, m.not(m.equals('i32', rest, 0)));
  return m.select('i32', needsShift, m.op('add', 'i32', rest, b), rest);
}

function sign(m: Machine, a: Register, b: Register): Register {
  const isNegative = m.below('i32', b, 0);
  const magnitude = m.op('abs', 'i32', a);
  m.check('overflow', m.and(isLeast(m, a), m.not(isNegative)));
  return m.select('i32', isNegative, m.op('neg', 'i32', magnitude), magnitude);
}

function dim(m: Machine, a: Register, b: Register): Register {
  const isPositive = m.op('lt', 'i32', b, a);
  m.check('overflow', m.and(isPositive, m.op('sub_overflows', 'i32', a, b)));
  return m.select('i32', isPositive, m.op('sub', 'i32', a, b), m.constant('i32', 0));
}

/** The base furthest from zero, on the side of `limit`, whose power still fits. */
function furthestBase(exponent: number, limit: number): number {
  let [fitting, failing] = [0, limit + Math.sign(limit)];
  while (Math.abs(failing - fitting) > 1) {
    const middle = Math.trunc((fitting + failing) / 2);
    if (powerOverflows(middle, exponent)) failing = middle;
    else fitting = middle;
  }
  return fitting;
}

function power(m: Machine, base: Register, exponent: Register): Register {
  checkZeroBase(m, m.equals('i32', base, 0), exponent);
  const n = m.known(exponent);
  if (typeof n !== 'number' || n < 1 || m.known(base) !== undefined) {
    m.check('overflow', m.op('powi_overflows', 'i32', base, exponent));
    return m.op('powi', 'i32', base, exponent);
  }
  m.check(
    'overflow',
    m.outside('i32', base, furthestBase(n, LEAST_INTEGER), furthestBase(n, GREATEST_INTEGER)),
  );
  return squareAndMultiply(base, n, (a, b) => m.op('mul', 'i32', a, b));
}

function character(m: Machine, code: Register): Register {
  const isInvalid = m.outside('i32', code, 0, 255);
  m.check('domain', isInvalid);
  return m.select('text', isInvalid, m.constant('text', ' '), m.op('character', 'text', code));
}

export const integerDefinitions: Definitions = {
  ...comparisons,
  ...extremes,
  negate: (m, _, [a]) => changeSign(m, 'neg', a),
  abs: (m, _, [a]) => changeSign(m, 'abs', a),
  add: (m, _, [a, b]) => checked(m, 'add', a, b),
  subtract: (m, _, [a, b]) => checked(m, 'sub', a, b),
  multiply: (m, _, [a, b]) => checked(m, 'mul', a, b),
  divide: (m, _, [a, b]) => divide(m, a, b),
  integerPower: (m, _, [a, n]) => power(m, a, n),
  mod: (m, _, [a, b]) => mod(m, a, b),
  modulo: (m, _, [a, b]) => modulo(m, a, b),
  sign: (m, _, [a, b]) => sign(m, a, b),
  dim: (m, _, [a, b]) => dim(m, a, b),
  character: (m, _, [code]) => character(m, code),
};
