/** The words that every layer shares: types, values, operations, rules and faults. */

export const types = [
  'integer',
  'real',
  'double',
  'complex',
  'double-complex',
  'logical',
  'character',
] as const;

export type Type = (typeof types)[number];

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export type Value = number | boolean | string | Complex;

/** The fault for each number in a `status` column. Users store these numbers: only ever append. */
export const faultCodes = Object.freeze([
  'none',
  'division-by-zero',
  'overflow',
  'underflow',
  'zero-to-zero',
  'zero-to-negative',
  'negative-base',
  'domain',
  'subscript',
  'substring',
  'undefined',
  'stop',
  'step-limit',
  'unsupported',
  'output',
  'missing',
] as const);

export type FaultCode = Exclude<(typeof faultCodes)[number], 'none'>;

/** All that is left of a dialect once a formula is typed. */
export interface Rules {
  /** Whether zero to the power zero is a fault. Its value is 1 either way. */
  readonly zeroToZeroFaults: boolean;
  /** Whether a negative base is a fault even where its real exponent is a whole number. */
  readonly wholePowerOfNegativeFaults: boolean;
  /** Whether SIGN, ATAN2 and the branch cuts tell negative zero from zero. */
  readonly signedZero: boolean;
  /** ECMA-55 8.5: overflow and zero divisors recover with the largest finite number; underflow is reported. */
  readonly machineInfinity: boolean;
  /** Whether the shorter of two compared strings is padded with blanks. */
  readonly padsStrings: boolean;
}

/**
 * An operation computes in the type of its operands, then converts to the type of its result. So NINT is
 * `round` with an INTEGER result, and AMAX0 is `max` with a REAL one. Operands share one type, but for the
 * exceptions noted here.
 */
export type Operation =
  /** The operand itself: in parentheses, after a plus sign, and converted as 10.1 says. */
  | 'group'
  | 'plus'
  | 'convert'
  | 'negate'
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  /** The exponent has the type of the base, or is INTEGER. */
  | 'power'
  | 'less'
  | 'lessOrEqual'
  | 'equal'
  | 'notEqual'
  | 'greater'
  | 'greaterOrEqual'
  | 'not'
  /** `and` and `or` skip their second operand where the first decides. */
  | 'and'
  | 'or'
  | 'equivalent'
  | 'notEquivalent'
  /** (if true, if false, LOGICAL mask). The mask goes first, and the other value is skipped. */
  | 'merge'
  | 'truncate'
  | 'round'
  | 'floor'
  | 'ceiling'
  /** A BASIC subscript: floor(x + 0.5) as an INTEGER, and out of any bounds where it has no such value. */
  | 'nearestSubscript'
  | 'abs'
  | 'mod'
  | 'modulo'
  /** Fortran's SIGN(A, B). */
  | 'sign'
  /** BASIC's SGN(X). */
  | 'signum'
  | 'dim'
  /** `max` and `min` take two operands or more. */
  | 'max'
  | 'min'
  /** DPROD: two REAL operands. */
  | 'doubleProduct'
  /** (real part, imaginary part), both of the type of the result's parts. */
  | 'complex'
  | 'imaginary'
  | 'conjugate'
  | 'sqrt'
  | 'exp'
  | 'log'
  | 'log10'
  | 'sin'
  | 'cos'
  | 'tan'
  | 'asin'
  | 'acos'
  | 'atan'
  | 'atan2'
  | 'sinh'
  | 'cosh'
  | 'tanh'
  | 'asinh'
  | 'acosh'
  | 'atanh'
  | 'hypot'
  | 'erf'
  | 'erfc'
  | 'erfcx'
  | 'gamma'
  | 'lgamma'
  | 'sind'
  | 'cosd'
  | 'tand'
  | 'cotand'
  | 'asind'
  | 'acosd'
  | 'atand'
  | 'atan2d'
  | 'exponent'
  | 'fraction'
  /** The second operand of `scale` and `setExponent` is INTEGER. */
  | 'scale'
  | 'setExponent'
  | 'spacing'
  /** The direction is DOUBLE PRECISION. */
  | 'nearest'
  | 'isNaN'
  | 'isFinite'
  | 'isNormal'
  | 'isNegative'
  | 'bitAnd'
  | 'bitOr'
  | 'bitXor'
  | 'bitNot'
  | 'shift'
  | 'testBit'
  | 'setBit'
  | 'clearBit'
  | 'bitField'
  | 'concatenate'
  | 'length'
  | 'trimmedLength'
  | 'index'
  | 'trim'
  | 'adjustLeft'
  | 'adjustRight'
  /** The count is INTEGER. */
  | 'repeat'
  /** `scan` and `verify` may have a third, LOGICAL operand: whether to start from the end. */
  | 'scan'
  | 'verify'
  | 'character'
  | 'characterCode';

/** An operation with its types settled. */
export interface TypedOperation {
  readonly operation: Operation;
  readonly type: Type;
  readonly operands: readonly { readonly type: Type }[];
  /** The value of a constant to a constant INTEGER power, which is rounded once. It may have overflowed. */
  readonly folded?: number | Complex;
}

export interface Fault {
  readonly code: FaultCode;
  /** False for `output` and BASIC's nonfatal exceptions, which are reported and never thrown. */
  readonly fatal: boolean;
}
