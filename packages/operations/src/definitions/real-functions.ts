/** The elementary functions of a real argument, with the ranges of 15.10.1, and real powers. */
import { holds, type Machine, type Register } from '../machine.js';
import type { Kind } from '../primitives.js';
import type { Definition, Definitions } from './definition.js';
import { unsignedZero } from './real.js';
import { infinite, machineInfinity, overflow, underflow } from './recovery.js';

function total(family: 'sin' | 'cos' | 'tan' | 'atan' | 'tanh'): Definition {
  return (m, kind, [x]) => m.op(family, kind, m.shield(kind, x));
}

function growing(family: 'exp' | 'sinh' | 'cosh'): Definition {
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

function arc(family: 'asin' | 'acos'): Definition {
  return (m, kind, [x]) => {
    checkDomain(m, kind, x, m.above(kind, m.op('abs', kind, x), 1));
    return m.op(family, kind, m.shield(kind, x));
  };
}

function atan2(m: Machine, kind: Kind, y: Register, x: Register): Register {
  m.check('domain', m.isZero(kind, [y, x]));
  return m.op(
    'atan2',
    kind,
    m.shield(kind, unsignedZero(m, kind, y)),
    m.shield(kind, unsignedZero(m, kind, x)),
  );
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
  asin: arc('asin'),
  acos: arc('acos'),
  atan2: (m, kind, [y, x]) => atan2(m, kind, y, x),
  power: (m, kind, [base, exponent]) => power(m, kind, base, exponent),
};
