/** Faults of REAL and DOUBLE PRECISION results, and what ECMA-55 puts in their place (8.5). */
import { holds, type Machine, type Register, type Symptom } from '../machine.js';
import type { Kind } from '../primitives.js';

const LARGEST_BINARY32 = 3.4028234663852886e38;

export function machineInfinity(m: Machine, kind: Kind, sign: 1 | -1 = 1): Register {
  return m.constant(kind, sign * (kind === 'f32' ? LARGEST_BINARY32 : Number.MAX_VALUE));
}

/** Checks for overflow, and gives the result to go on with. */
export function overflow(
  m: Machine,
  kind: Kind,
  result: Register,
  when: Register,
  symptom?: Symptom,
): Register {
  m.check('overflow', when, symptom);
  if (!m.rules.machineInfinity) return result;
  return m.op('recover', kind, when, m.op('copysign', kind, machineInfinity(m, kind), result), result);
}

/** A function may overflow without raising a status flag, so its symptom is a test for an infinite result. */
export function infinite(m: Machine, kind: Kind, result: Register): Symptom {
  return holds(m.equals(kind, m.op('abs', kind, result), Number.POSITIVE_INFINITY));
}

/** Reports a zero that stands for a nonzero result. Only BASIC has this fault. */
export function underflow(m: Machine, kind: Kind, result: Register, operands: Operands, from: Origin): void {
  if (!m.rules.machineInfinity) return;
  const isZero = m.equals(kind, result, 0);
  const conditions = [
    ...operands.nonzero.map((operand) => m.not(m.equals(kind, operand, 0))),
    ...operands.finite.map((operand) => m.op('finite', kind, operand)),
  ];
  const when = conditions.reduce((a, b) => m.and(a, b), isZero);
  m.check('underflow', when, from === 'arithmetic' ? { sign: 'zero', registers: [result] } : holds(isZero));
}

/** What must hold of the operands for the exact result to be nonzero. */
interface Operands {
  readonly nonzero: readonly Register[];
  readonly finite: readonly Register[];
}

type Origin = 'arithmetic' | 'function';
