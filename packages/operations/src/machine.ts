/**
 * What the definitions of the operations are written against. One machine computes at once, for constant
 * expressions; another records a tape. So folding and evaluation cannot disagree.
 */
import type { Kind, PrimitiveName, Scalar } from './primitives.js';
import type { Fault, FaultCode, Rules } from './vocabulary.js';

export type Register = number;

/** A value in registers: one, or a real and an imaginary part. */
export type Parts = readonly Register[];

/** A primitive's name without its kind: `add` for `add_f32`. */
export type Family = FamilyOf<PrimitiveName>;
type FamilyOf<Name> = Name extends `${infer Prefix}_${Kind}` ? Prefix : never;

/** A sign that a fault always leaves, and that is cheaper to look for than the fault itself. */
export interface Symptom {
  /** `not-finite` and `zero` must be results of IEEE 754 arithmetic, so that they come with a status flag. */
  readonly sign: 'not-finite' | 'zero' | 'true';
  /** The sign shows in one of these at least. */
  readonly registers: Parts;
}

export function notFinite(registers: Parts): Symptom {
  return { sign: 'not-finite', registers };
}

export function holds(condition: Register): Symptom {
  return { sign: 'true', registers: [condition] };
}

/** The exceptions that ECMA-55 recovers from (8.5, 9.5). */
const RECOVERABLE: ReadonlySet<FaultCode> = new Set([
  'division-by-zero',
  'overflow',
  'underflow',
  'zero-to-negative',
]);

export function faultUnder(rules: Rules, code: FaultCode): Fault {
  return { code, fatal: code !== 'output' && !(rules.machineInfinity && RECOVERABLE.has(code)) };
}

export abstract class Machine {
  abstract readonly rules: Rules;

  abstract constant(kind: Kind, value: Scalar): Register;

  /** The register's value, where it is the same for every row and known already. */
  abstract known(register: Register): Scalar | undefined;

  abstract op(family: Family, kind: Kind, a: Register, b?: Register, c?: Register, d?: Register): Register;

  /** Applies a primitive that gives a real and an imaginary part. */
  abstract pair(family: Family, kind: Kind, args: Parts): Parts;

  /** Rows in which `when` holds have this fault. */
  abstract check(code: FaultCode, when: Register, symptom?: Symptom): void;

  /** The argument of a costly primitive, made harmless in the rows that skip the operation. */
  abstract shield(kind: Kind, argument: Register): Register;

  and(a: Register, b: Register): Register {
    return this.op('and', 'bool', a, b);
  }

  or(a: Register, b: Register): Register {
    return this.op('or', 'bool', a, b);
  }

  not(a: Register): Register {
    return this.op('not', 'bool', a);
  }

  select(kind: Kind, mask: Register, ifTrue: Register, ifFalse: Register): Register {
    return this.op('select', kind, mask, ifTrue, ifFalse);
  }

  equals(kind: Kind, a: Register, value: number): Register {
    return this.op('eq', kind, a, this.constant(kind, value));
  }

  below(kind: Kind, a: Register, bound: number): Register {
    return this.op('lt', kind, a, this.constant(kind, bound));
  }

  above(kind: Kind, a: Register, bound: number): Register {
    return this.op('lt', kind, this.constant(kind, bound), a);
  }

  outside(kind: Kind, a: Register, least: number, greatest: number): Register {
    return this.or(this.below(kind, a, least), this.above(kind, a, greatest));
  }

  /** Whether every part is zero. */
  isZero(kind: Kind, value: Parts): Register {
    let all = this.equals(kind, value[0], 0);
    for (let part = 1; part < value.length; part++) all = this.and(all, this.equals(kind, value[part], 0));
    return all;
  }

  /** Whether every part is finite. */
  isFinite(kind: Kind, value: Parts): Register {
    let all = this.op('finite', kind, value[0]);
    for (let part = 1; part < value.length; part++) all = this.and(all, this.op('finite', kind, value[part]));
    return all;
  }

  /** Whether finite operands gave a result that is not. Operations on a NaN or an infinity raise no fault. */
  escaped(kind: Kind, result: Parts, operands: Parts): Register {
    if (result.length === 1 && operands.length <= 2) {
      return this.op('escaped', kind, result[0], operands[0], operands[operands.length - 1]);
    }
    return this.and(this.isFinite(kind, operands), this.not(this.isFinite(kind, result)));
  }
}
