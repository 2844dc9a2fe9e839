/**
 * The primitives that are functions of the module. Each tries its vector form, if it has one. If a lane is a rare
 * case, JavaScript then computes the whole strip from the reference.
 */
import {
  type Lanes,
  residual,
  type VectorFunction,
  vectorFunctions,
} from '@formula77/elementary/internal/vector';
import type { Opcode } from '@formula77/tape';
import { Body } from './body.js';
import { HOST_FUNCTION, integer } from './encoder.js';
import { FunctionMachine, Wide } from './function-machine.js';
import { addressInExchange, EXCHANGE, type MemoryPlan, type NumericKind } from './memory.js';
import { f32x4, f64x2, i32x4, plain, V128, v128 } from './opcodes.js';
import { anyLane, arithmeticOf, registersOf, type Vector, Vectors } from './vectors.js';

interface Attempt {
  readonly results: readonly Vector[];
  /** Has a bit set if the results are not to be trusted. */
  readonly isRare?: Vector;
}

type VectorForm = (v: Vectors, args: readonly Vector[], kind: NumericKind) => Attempt;

/** A function of binary64 lanes. Binary32 operands are widened, and the results rounded. */
function inBinary64(compute: VectorFunction): VectorForm {
  return (v, args, kind) => {
    const machine = new FunctionMachine(v);
    const operands = args.map((arg) => new Wide(kind === 'f32' ? v.toWide(f64x2.fromF32, arg) : arg));
    const result = compute(machine, ...operands);
    const parts: Lanes[] = typeof result === 'object' && 're' in result ? [result.re, result.im] : [result];
    const wide = parts.map((part) => machine.registersOf(part));
    const results = kind === 'f32' ? wide.map((part) => v.fromWide(f32x4.fromF64, part)) : wide;
    return { results, isRare: machine.isRare };
  };
}

/** a - b * floor(a / b) is exact, unless the quotient is huge or was rounded up to a whole number. */
const remainder: VectorFunction = (m, a, b) => {
  const [dividend, divisor] = [m.abs(a), m.abs(b)];
  const ratio = m.div(dividend, divisor);
  const nearest = m.sub(m.add(ratio, 2 ** 52), 2 ** 52);
  const rest = residual(m, dividend, m.sub(nearest, m.select(m.lt(ratio, nearest), 1, 0)), divisor);
  const isExtreme = m.or(m.lt(divisor, 2 ** -900), m.lt(2 ** 900, divisor));
  m.rare(m.or(m.or(isExtreme, m.lt(2 ** 50, ratio)), m.lt(rest, 0)));
  return m.timesSignOf(rest, a);
};

/** Squares and multiplies from the lowest bit, as the reference does. */
const integerPower: VectorForm = (v, [base, exponent], kind) => {
  const { mul } = arithmeticOf[kind as 'i32'];
  const [result, square] = [v.copy(v.constant(kind, 1)), v.copy(base)];
  const bits = v.copy(v.op(i32x4.abs, exponent));
  v.body.loop((again) => {
    const isOdd = v.shift(i32x4.shr, v.shift(i32x4.shl, bits, 31), 31);
    v.assign(result, v.select(kind, isOdd, v.op(mul, result, square), result));
    v.assign(square, v.op(mul, square, square));
    v.body.branchIf(anyLane(v.assign(bits, v.shift(i32x4.shrUnsigned, bits, 1))), again);
  });
  const inverse =
    kind === 'i32'
      ? v.op(v128.and, result, v.op(i32x4.eq, v.op(i32x4.abs, base), v.constant(kind, 1)))
      : v.op(arithmeticOf[kind as 'f32'].div, v.constant(kind, 1), result);
  return { results: [v.select(kind, v.shift(i32x4.shr, exponent, 31), inverse, result)] };
};

/** A power in binary32 tells, unless it is close to the limit. */
const integerPowerOverflows: VectorForm = (v, [base, exponent]) => {
  const count = v.op(i32x4.max, exponent, v.constant('i32', 0));
  const [power] = integerPower(v, [v.abs('f32', v.op(f32x4.fromI32, base)), count], 'f32').results;
  const exceeds = (bound: number): Vector => v.op(f32x4.lt, v.constant('f32', bound), power);
  const overflows = exceeds(1.01 * 2 ** 31);
  return { results: [overflows], isRare: v.op(v128.xor, exceeds(0.99 * 2 ** 31), overflows) };
};

/** All lanes must shift by one count, so it shifts by 1, 2, 4, 8 and 16 places where the lane's count has that bit. */
const shift: VectorForm = (v, [value, count]) => {
  const places = v.op(i32x4.abs, count);
  const goesRight = v.shift(i32x4.shr, count, 31);
  let result = v.op(v128.and, value, v.op(i32x4.eq, places, v.op(v128.and, places, v.constant('i32', 31))));
  for (let bit = 0; bit < 5; bit++) {
    const [left, right] = [i32x4.shl, i32x4.shrUnsigned].map((way) => v.shift(way, result, 1 << bit));
    const hasBit = v.shift(i32x4.shr, v.shift(i32x4.shl, places, 31 - bit), 31);
    result = v.select('i32', hasBit, v.select('i32', goesRight, right, left), result);
  }
  return { results: [result] };
};

export function vectorFormOf({ family, args }: Opcode): VectorForm | undefined {
  if (family === 'powi') return integerPower;
  if (family === 'powi_overflows') return integerPowerOverflows;
  if (family === 'shift') return shift;
  if (family === 'rem') return inBinary64(remainder);
  const elementary = vectorFunctions[args[0] === 'f32' ? `${family}Real` : family];
  return elementary && args.every((kind) => kind === args[0]) ? inBinary64(elementary) : undefined;
}

export function resultKindsOf(op: Opcode): NumericKind[] {
  const kind = op.result as NumericKind;
  return op.pair ? [kind, kind] : [kind];
}

function askJavaScript(v: Vectors, op: Opcode, args: readonly Vector[]): Vector[] {
  for (const [place, arg] of args.entries())
    v.store(arg, integer(0), addressInExchange(EXCHANGE.operands[place]));
  v.body.emit(integer(op.code), plain.call, HOST_FUNCTION);
  return resultKindsOf(op).map((kind, place) =>
    v.load(kind, integer(0), addressInExchange(EXCHANGE.results[place])),
  );
}

/** It takes its operands' registers in order, and gives those of its results. */
export function writeFunction(op: Opcode, plan: MemoryPlan): Body {
  const types = (kinds: readonly NumericKind[]): number[] =>
    kinds.flatMap((kind) => new Array(registersOf(kind)).fill(V128));
  const kinds = op.args as readonly NumericKind[];
  const body = new Body(types(kinds), types(resultKindsOf(op)));
  const v = new Vectors(body, plan);
  const parameters = [...body.parameters];
  const args = kinds.map((kind) => parameters.splice(0, registersOf(kind)));
  const attempt = vectorFormOf(op)?.(v, args, kinds[0]) ?? { results: askJavaScript(v, op, args) };
  if (attempt.isRare !== undefined)
    body.when(anyLane(attempt.isRare), () => body.emit(askJavaScript(v, op, args), plain.return));
  body.emit(attempt.results);
  return body;
}
