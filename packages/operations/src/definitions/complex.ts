/** Complex operations, split into operations on their parts. */
import { type Machine, notFinite, type Parts, type Register } from '../machine.js';
import type { Kind } from '../primitives.js';
import type { Definition, Definitions } from './definition.js';
import { checkZeroBase, squareAndMultiply } from './powers.js';
import { unsignedZero } from './real.js';

function product(m: Machine, kind: Kind, [a, b, c, d]: Parts): Parts {
  const times = (x: Register, y: Register): Register => m.op('mul', kind, x, y);
  return [m.op('sub', kind, times(a, c), times(b, d)), m.op('add', kind, times(a, d), times(b, c))];
}

/** Smith's method. Choosing the operands first lets its two cases share three divisions. */
function quotient(m: Machine, kind: Kind, [a, b, c, d]: Parts): Parts {
  const imaginaryIsLarger = m.op('lt', kind, m.op('abs', kind, c), m.op('abs', kind, d));
  const pick = (x: Register, y: Register): Register => m.select(kind, imaginaryIsLarger, x, y);
  const [large, small, first, second] = [pick(d, c), pick(c, d), pick(a, b), pick(b, a)];
  const ratio = m.op('div', kind, small, large);
  const divisor = m.op('add', kind, m.op('mul', kind, small, ratio), large);
  const re = m.op('add', kind, m.op('mul', kind, first, ratio), second);
  const scaled = m.op('mul', kind, second, ratio);
  const im = pick(m.op('sub', kind, scaled, first), m.op('sub', kind, first, scaled));
  return [m.op('div', kind, re, divisor), m.op('div', kind, im, divisor)];
}

function checked(m: Machine, kind: Kind, result: Parts, args: Parts): Parts {
  m.check('overflow', m.escaped(kind, result, args), notFinite(result));
  return result;
}

function partwise(family: 'add' | 'sub'): Definition {
  return (m, kind, args) => {
    const [a, b, c, d] = args;
    return checked(m, kind, [m.op(family, kind, a, c), m.op(family, kind, b, d)], args);
  };
}

function divide(m: Machine, kind: Kind, args: Parts): Parts {
  const result = quotient(m, kind, args);
  const escaped = m.escaped(kind, result, args);
  const divisorIsZero = m.isZero(kind, args.slice(2));
  m.check('division-by-zero', m.and(escaped, divisorIsZero), notFinite(result));
  m.check('overflow', m.and(escaped, m.not(divisorIsZero)), notFinite(result));
  return result;
}

function unrolledPower(m: Machine, kind: Kind, base: Parts, exponent: number): Parts {
  const one: Parts = [m.constant(kind, 1), m.constant(kind, 0)];
  const factor = exponent < 0 ? quotient(m, kind, [...one, ...base]) : base;
  return squareAndMultiply(factor, Math.abs(exponent), (x, y) => product(m, kind, [...x, ...y]), one);
}

function integerPower(m: Machine, kind: Kind, [re, im, exponent]: Parts): Parts {
  const base = [re, im];
  const n = m.known(exponent);
  const isKnown = typeof n === 'number';
  const result = isKnown
    ? unrolledPower(m, kind, base, n)
    : m.pair('cpowi', kind, [re, im, m.shield('i32', exponent)]);
  const baseIsZero = m.isZero(kind, base);
  checkZeroBase(m, baseIsZero, exponent);
  const tooLarge = m.and(m.escaped(kind, result, base), m.not(baseIsZero));
  m.check('overflow', tooLarge, isKnown ? notFinite(result) : undefined);
  return result;
}

const shielded = (m: Machine, kind: Kind, args: Parts): Parts => args.map((part) => m.shield(kind, part));

/** The sign of a zero imaginary part would choose the side of the cut along the negative real axis. */
function acrossCut(
  m: Machine,
  kind: Kind,
  family: 'csqrt' | 'clog' | 'cpow',
  [re, im, ...rest]: Parts,
): Parts {
  return m.pair(family, kind, shielded(m, kind, [re, unsignedZero(m, kind, im), ...rest]));
}

function power(m: Machine, kind: Kind, args: Parts): Parts {
  const result = acrossCut(m, kind, 'cpow', args);
  const exponent = args.slice(2);
  const baseIsZero = m.isZero(kind, args.slice(0, 2));
  const exponentIsZero = m.isZero(kind, exponent);
  const zeroBaseMatters = m.and(baseIsZero, m.isFinite(kind, exponent));
  const isImaginary = m.and(m.equals(kind, exponent[0], 0), m.not(exponentIsZero));
  if (m.rules.zeroToZeroFaults) m.check('zero-to-zero', m.and(baseIsZero, exponentIsZero));
  m.check('zero-to-negative', m.and(zeroBaseMatters, m.below(kind, exponent[0], 0)));
  m.check('domain', m.and(zeroBaseMatters, isImaginary));
  m.check('overflow', m.and(m.escaped(kind, result, args), m.not(baseIsZero)));
  return result;
}

function growing(family: 'cexp' | 'csin' | 'ccos'): Definition {
  return (m, kind, args) => {
    const result = m.pair(family, kind, shielded(m, kind, args));
    m.check('overflow', m.escaped(kind, result, args));
    return result;
  };
}

function log(m: Machine, kind: Kind, args: Parts): Parts {
  m.check('domain', m.isZero(kind, args));
  return acrossCut(m, kind, 'clog', args);
}

function abs(m: Machine, kind: Kind, args: Parts): Register {
  const [re, im] = shielded(m, kind, args);
  const modulus = m.op('hypot', kind, re, im);
  m.check('overflow', m.escaped(kind, [modulus], args));
  return modulus;
}

function equal(m: Machine, kind: Kind, [a, b, c, d]: Parts): Register {
  return m.and(m.op('eq', kind, a, c), m.op('eq', kind, b, d));
}

export const complexDefinitions: Definitions = {
  negate: (m, kind, parts) => parts.map((part) => m.op('neg', kind, part)),
  add: partwise('add'),
  subtract: partwise('sub'),
  multiply: (m, kind, args) => checked(m, kind, product(m, kind, args), args),
  divide,
  integerPower,
  power,
  equal,
  notEqual: (m, kind, args) => m.not(equal(m, kind, args)),
  imaginary: (_m, _kind, [, im]) => im,
  conjugate: (m, kind, [re, im]) => [re, m.op('neg', kind, im)],
  abs,
  sqrt: (m, kind, args) => acrossCut(m, kind, 'csqrt', args),
  log,
  exp: growing('cexp'),
  sin: growing('csin'),
  cos: growing('ccos'),
};
