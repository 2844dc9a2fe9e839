/** The elementary functions of a real argument, with the ranges of 15.10.1, and real powers. */
import { type Family, holds, type Machine, type Register } from '../machine.js';
import type { Kind } from '../primitives.js';
import type { Definition, Definitions } from './definition.js';
import { unsignedZero } from './real.js';
import { infinite, machineInfinity, overflow, underflow } from './recovery.js';

function total(family: Family): Definition {
  return (m, kind, [x]) => m.op(family, kind, m.shield(kind, x));
}

function growing(family: 'exp' | 'sinh' | 'cosh' | 'erfcx'): Definition {
  return (m, kind, [x]) => {
    const result = m.op(family, kind, m.shield(kind, x));
    if (family === 'exp') underflow(m, kind, result, { nonzero: [], finite: [x] }, 'function');
    return overflow(m, kind, result, m.escaped(kind, [result], [x]), infinite(m, kind, result));
  };
}

/** Gives the condition of the fault. */
function checkDomain(m: Machine, kind: Kind, x: Register, isOutside: Register): Register {
  const when = m.and(isOutside, m.op('finite', kind, x));
  m.check('domain', when, holds(isOutside));
  return when;
}

function logarithm(family: 'log' | 'log10'): Definition {
  return (m, kind, [x]) => {
    const when = checkDomain(m, kind, x, m.op('le', kind, x, m.constant(kind, 0)));
    const result = m.op(family, kind, m.shield(kind, x));
    // BASIC has no infinity to give for LOG(0).
    return m.rules.machineInfinity
      ? m.op('recover', kind, when, m.constant(kind, Number.NaN), result)
      : result;
  };
}

/** Where a function has no value. */
type Exclusion = (m: Machine, kind: Kind, x: Register) => Register;

const beyondOne: Exclusion = (m, kind, x) => m.above(kind, m.op('abs', kind, x), 1);
const fromOne: Exclusion = (m, kind, x) => m.op('le', kind, m.constant(kind, 1), m.op('abs', kind, x));

function partial(family: Family, isOutside: Exclusion): Definition {
  return (m, kind, [x]) => {
    checkDomain(m, kind, x, isOutside(m, kind, x));
    return m.op(family, kind, m.shield(kind, x));
  };
}

/** A pole is outside the domain. Any other infinite result has overflowed. */
function withPoles(family: Family, isPole: Exclusion): Definition {
  return (m, kind, [x]) => {
    const atPole = checkDomain(m, kind, x, isPole(m, kind, x));
    const result = m.op(family, kind, m.shield(kind, x));
    const tooLarge = m.and(m.escaped(kind, [result], [x]), m.not(atPole));
    return overflow(m, kind, result, tooLarge, infinite(m, kind, result));
  };
}

const poleOfGamma: Exclusion = (m, kind, x) =>
  m.and(m.op('le', kind, x, m.constant(kind, 0)), m.op('eq', kind, x, m.op('trunc', kind, x)));

/** Only near zero can the result overflow with no pole. */
function tangentOfDegrees(family: 'tand' | 'cotand'): Definition {
  return (m, kind, [x]) => {
    const result = m.op(family, kind, m.shield(kind, x));
    const [escaped, symptom] = [m.escaped(kind, [result], [x]), infinite(m, kind, result)];
    const isNearZero = m.and(m.below(kind, m.op('abs', kind, x), 1), m.not(m.equals(kind, x, 0)));
    m.check('domain', m.and(escaped, m.not(isNearZero)), symptom);
    return overflow(m, kind, result, m.and(escaped, isNearZero), symptom);
  };
}

function angle(family: 'atan2' | 'atan2d'): Definition {
  return (m, kind, [y, x]) => {
    m.check('domain', m.isZero(kind, [y, x]));
    const height = m.shield(kind, unsignedZero(m, kind, y));
    return m.op(family, kind, height, m.shield(kind, unsignedZero(m, kind, x)));
  };
}

function hypot(m: Machine, kind: Kind, x: Register, y: Register): Register {
  const result = m.op('hypot', kind, m.shield(kind, x), m.shield(kind, y));
  return overflow(m, kind, result, m.escaped(kind, [result], [x, y]), infinite(m, kind, result));
}

function raise(m: Machine, kind: Kind, base: Register, exponent: Register): Register {
  // `pow` rounds a square correctly, as a product does, so it has the same bits either way.
  if (m.known(exponent) === 2) return m.op('mul', kind, base, base);
  return m.op('pow', kind, m.shield(kind, base), m.shield(kind, exponent));
}

function hasNegativeBase(m: Machine, kind: Kind, base: Register, exponent: Register): Register {
  const isNegative = m.and(m.below(kind, base, 0), m.isFinite(kind, [base, exponent]));
  if (m.rules.wholePowerOfNegativeFaults) return isNegative;
  return m.and(isNegative, m.op('ne', kind, exponent, m.op('trunc', kind, exponent)));
}

function power(m: Machine, kind: Kind, base: Register, exponent: Register): Register {
  const raised = raise(m, kind, base, exponent);
  const baseIsZero = m.equals(kind, base, 0);
  const exponentIsNegative = m.and(m.below(kind, exponent, 0), m.op('finite', kind, exponent));
  const zeroToNegative = m.and(baseIsZero, exponentIsNegative);
  const negativeBase = hasNegativeBase(m, kind, base, exponent);

  if (m.rules.zeroToZeroFaults) m.check('zero-to-zero', m.and(baseIsZero, m.equals(kind, exponent, 0)));
  m.check('zero-to-negative', zeroToNegative);
  m.check('negative-base', negativeBase);
  underflow(m, kind, raised, { nonzero: [base], finite: [base, exponent] }, 'function');

  const tooLarge = m.and(m.escaped(kind, [raised], [base, exponent]), m.not(m.or(baseIsZero, negativeBase)));
  const result = overflow(m, kind, raised, tooLarge, infinite(m, kind, raised));
  if (!m.rules.machineInfinity) return result;
  return m.op('recover', kind, zeroToNegative, machineInfinity(m, kind), result);
}

export const realFunctionDefinitions: Definitions = {
  exp: growing('exp'),
  sinh: growing('sinh'),
  cosh: growing('cosh'),
  log: logarithm('log'),
  log10: logarithm('log10'),
  sin: total('sin'),
  cos: total('cos'),
  tan: total('tan'),
  atan: total('atan'),
  tanh: total('tanh'),
  asin: partial('asin', beyondOne),
  acos: partial('acos', beyondOne),
  atan2: angle('atan2'),
  asinh: total('asinh'),
  acosh: partial('acosh', (m, kind, x) => m.below(kind, x, 1)),
  atanh: partial('atanh', fromOne),
  hypot: (m, kind, [x, y]) => hypot(m, kind, x, y),
  erf: total('erf'),
  erfc: total('erfc'),
  erfcx: growing('erfcx'),
  gamma: withPoles('gamma', poleOfGamma),
  lgamma: withPoles('lgamma', poleOfGamma),
  sind: total('sind'),
  cosd: total('cosd'),
  tand: tangentOfDegrees('tand'),
  cotand: tangentOfDegrees('cotand'),
  asind: partial('asind', beyondOne),
  acosd: partial('acosd', beyondOne),
  atand: total('atand'),
  atan2d: angle('atan2d'),
  power: (m, kind, [base, exponent]) => power(m, kind, base, exponent),
};
