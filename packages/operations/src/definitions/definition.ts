import type { Machine, Parts, Register } from '../machine.js';
import type { Kind } from '../primitives.js';
import type { Operation } from '../vocabulary.js';

/** Computes one operation on operands of one kind. `args` holds all their parts, in order. */
export type Definition = (m: Machine, kind: Kind, args: Parts) => Register | Parts;

/** The operations on one class of types. A `power` with an INTEGER exponent is an `integerPower`. */
export type Definitions = Readonly<Partial<Record<Operation | 'integerPower', Definition>>>;
