/** The primitives that take a few vector instructions. Any other is a function of the module. */
import type { Opcode } from '@formula77/tape';
import type { NumericKind } from './memory.js';
import { f32x4, f64x2, i32x4, v128 } from './opcodes.js';
import { arithmeticOf, type Vector, type Vectors } from './vectors.js';

/** `known` is the second operand's value, where that is a constant. Gives undefined if it cannot be spelt. */
type Spelling = (v: Vectors, args: readonly Vector[], known: number | undefined) => Vector | undefined;
type Spellings = Readonly<Record<string, Spelling | undefined>>;

/** Added to a small whole number, it leaves that number's bits, wrapped to 32, in the low word. */
const WHOLES = 1.5 * 2 ** 52;

/** The primitives that are one instruction, which has their name. */
function direct<Name extends string>(
  set: Record<Name, readonly number[]>,
  names: NoInfer<Name>[],
): Spellings {
  return Object.fromEntries(
    names.map((name) => [name, (v: Vectors, args: readonly Vector[]) => v.op(set[name], ...args)]),
  );
}

function selection(kind: NumericKind): Spelling {
  return (v, [mask, a, b]) => v.select(kind, mask, a, b);
}

/** A zero divisor gives 0, since the low word of an infinity or a NaN is zero. */
function quotient(v: Vectors, a: Vector, b: Vector, known: number | undefined): Vector {
  if (known !== undefined && known > 1 && (known & (known - 1)) === 0) {
    const places = 31 - Math.clz32(known);
    const bias = v.shift(i32x4.shrUnsigned, v.shift(i32x4.shr, a, 31), 32 - places);
    return v.shift(i32x4.shr, v.op(i32x4.add, a, bias), places);
  }
  const dividend = v.toWide(f64x2.fromI32, a);
  // The reciprocal is a little too large, so that an exact quotient is not truncated to the one below.
  const ratio = known
    ? v.op(f64x2.mul, dividend, v.constant('f64', (1 + 2 ** -40) / known))
    : v.op(f64x2.div, dividend, v.toWide(f64x2.fromI32, b));
  return v.narrow(v.op(f64x2.add, v.op(f64x2.trunc, ratio), v.constant('f64', WHOLES)));
}

function remainder(v: Vectors, a: Vector, b: Vector, known: number | undefined): Vector {
  const rest = v.op(i32x4.sub, a, v.op(i32x4.mul, quotient(v, a, b, known), b));
  return known ? rest : v.op(v128.and, rest, v.op(i32x4.ne, b, v.constant('i32', 0)));
}

/** Whether the sign of `x` differs from those of both `a` and `b`. */
function signDiffers(v: Vectors, x: Vector, a: Vector, b: Vector): Vector {
  return v.shift(i32x4.shr, v.op(v128.and, v.op(v128.xor, x, a), v.op(v128.xor, x, b)), 31);
}

/** A product that has wrapped is about 2^32 or more from the true one, which binary32 is close enough to tell. */
function productOverflows(v: Vectors, a: Vector, b: Vector): Vector {
  const rough = v.op(f32x4.mul, v.op(f32x4.fromI32, a), v.op(f32x4.fromI32, b));
  const gap = v.op(f32x4.sub, rough, v.op(f32x4.fromI32, v.op(i32x4.mul, a, b)));
  return v.op(f32x4.lt, v.constant('f32', 2 ** 30), v.abs('f32', gap));
}

function shift(v: Vectors, value: Vector, count: number): Vector {
  if (Math.abs(count) >= 32) return v.constant('i32', 0);
  return v.shift(count >= 0 ? i32x4.shl : i32x4.shrUnsigned, value, Math.abs(count));
}

const integers: Spellings = {
  ...direct(i32x4, ['add', 'sub', 'mul', 'neg', 'abs', 'min', 'max', 'lt', 'le', 'eq', 'ne']),
  ...direct(v128, ['and', 'or', 'xor']),
  select: selection('i32'),
  div: (v, [a, b], known) => quotient(v, a, b, known),
  rem: (v, [a, b], known) => remainder(v, a, b, known),
  shift: (v, [a], known) => (known === undefined ? undefined : shift(v, a, known)),
  add_overflows: (v, [a, b]) => signDiffers(v, v.op(i32x4.add, a, b), a, b),
  sub_overflows: (v, [a, b]) => signDiffers(v, a, v.op(i32x4.sub, a, b), b),
  mul_overflows: (v, [a, b]) => productOverflows(v, a, b),
  f32_from: (v, [a]) => v.op(f32x4.fromI32, a),
  f64_from: (v, [a]) => v.toWide(f64x2.fromI32, a),
};

function floats(kind: 'f32' | 'f64'): Spellings {
  const set = arithmeticOf[kind];
  const asBool = (v: Vectors, mask: Vector): Vector => v.boolFrom(kind, mask);
  const comparison =
    (name: 'lt' | 'le' | 'eq' | 'ne'): Spelling =>
    (v, [a, b]) =>
      asBool(v, v.op(set[name], a, b));
  const isBounded = (v: Vectors, x: Vector): Vector => {
    const zero = v.op(set.sub, x, x);
    return v.op(set.eq, zero, zero);
  };
  const firstIf = (v: Vectors, wins: Vector, a: Vector, b: Vector): Vector =>
    v.op(v128.select, a, b, v.op(v128.or, wins, v.op(set.ne, a, a)));
  return {
    ...direct<'add' | 'sub' | 'mul' | 'div' | 'sqrt'>(set, ['add', 'sub', 'mul', 'div', 'sqrt']),
    ...direct<'trunc' | 'floor' | 'ceil'>(set, ['trunc', 'floor', 'ceil']),
    neg: (v, [a]) => v.negate(kind, a),
    abs: (v, [a]) => v.abs(kind, a),
    lt: comparison('lt'),
    le: comparison('le'),
    eq: comparison('eq'),
    ne: comparison('ne'),
    max: (v, [a, b]) => firstIf(v, v.op(set.lt, b, a), a, b),
    min: (v, [a, b]) => firstIf(v, v.op(set.lt, a, b), a, b),
    select: selection(kind),
    recover: selection(kind),
    // A NaN counts as positive.
    copysign: (v, [a, b]) =>
      v.op(v128.select, v.op(v128.and, b, v.op(set.eq, b, b)), a, v.constant(kind, -0)),
    finite: (v, [a]) => asBool(v, isBounded(v, a)),
    escaped: (v, [result, a, b]) =>
      asBool(v, v.op(v128.andNot, v.op(v128.and, isBounded(v, a), isBounded(v, b)), isBounded(v, result))),
  };
}

const byKind: Readonly<Record<string, Spellings>> = {
  i32: integers,
  f32: {
    ...floats('f32'),
    integer_from: (v, [a]) => v.op(i32x4.fromF32, a),
    f64_from: (v, [a]) => v.toWide(f64x2.fromF32, a),
  },
  f64: {
    ...floats('f64'),
    integer_from: (v, [a]) => v.fromWide(i32x4.fromF64, a),
    f32_from: (v, [a]) => v.fromWide(f32x4.fromF64, a),
  },
  bool: { ...direct(v128, ['and', 'or', 'xor']), not: (v, [a]) => v.not(a), select: selection('bool') },
};

export function spellingOf({ name, family }: Opcode): Spelling | undefined {
  return byKind[name.slice(family.length + 1)]?.[family];
}
