/** Records the elementary functions, as @formula77/elementary states them, in WebAssembly. */
import type { Lanes, VectorMachine } from '@formula77/elementary/internal/vector';
import type { Code } from './body.js';
import { f32x4, f64x2, I32, i32x4, i64x2, v128 } from './opcodes.js';
import { anyLane, repeat, type Variable, type Vector, type Vectors } from './vectors.js';

const EXPONENT_BIAS = 1023;
const EXPONENT_BITS = 0x7ff0_0000;

/** Added to a small number, it leaves the count of sixteenths in the last bits. */
const SIXTEENTHS = 1.5 * 2 ** 48;

/** Applies `change` to each value in some lanes, or in a record or list of them. */
function mapLanes<Result>(result: Result, change: (lanes: Lanes) => Lanes): Result {
  if (typeof result === 'number' || result instanceof Wide) return change(result) as Result;
  if (Array.isArray(result)) return result.map((item) => mapLanes(item, change)) as Result;
  const fields = Object.entries(result as object).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(fields.map(([name, field]) => [name, mapLanes(field, change)])) as Result;
}

/** Lanes of 64 bits. */
export class Wide {
  constructor(readonly registers: Vector) {}
}

/** For each row, an i32 that holds a place in a table, in bytes. */
type Subscripts = readonly Code[];

export class FunctionMachine implements VectorMachine {
  /** Has a bit set if some lane must be computed again. */
  readonly isRare: Variable;

  constructor(private readonly vectors: Vectors) {
    this.isRare = vectors.copy([vectors.words([0, 0, 0, 0])]);
  }

  registersOf(x: Lanes): Vector {
    if (typeof x !== 'number') return (x as Wide).registers;
    return this.vectors.constant('f64', x);
  }

  add(a: Lanes, b: Lanes): Lanes {
    if (typeof a === 'number' && typeof b === 'number') return a + b;
    return Object.is(b, -0) ? a : this.#op(f64x2.add, a, b);
  }

  sub(a: Lanes, b: Lanes): Lanes {
    return typeof a === 'number' && typeof b === 'number' ? a - b : this.#op(f64x2.sub, a, b);
  }

  mul(a: Lanes, b: Lanes): Lanes {
    return typeof a === 'number' && typeof b === 'number' ? a * b : this.#op(f64x2.mul, a, b);
  }

  div = (a: Lanes, b: Lanes): Lanes => this.#op(f64x2.div, a, b);
  neg = (x: Lanes): Lanes => (typeof x === 'number' ? -x : this.#op(v128.xor, x, -0));
  abs = (x: Lanes): Lanes => this.#op(v128.and, x, this.#words(-1, 0x7fff_ffff));
  sqrt = (x: Lanes): Lanes => this.#op(f64x2.sqrt, x);
  fround = (x: Lanes): Lanes => this.#op([f32x4.fromF64, f64x2.fromF32], x);
  lt = (a: Lanes, b: Lanes): Lanes => this.#op(f64x2.lt, a, b);
  le = (a: Lanes, b: Lanes): Lanes => this.#op(f64x2.le, a, b);
  eq = (a: Lanes, b: Lanes): Lanes => this.#op(f64x2.eq, a, b);
  ne = (a: Lanes, b: Lanes): Lanes => this.#op(f64x2.ne, a, b);
  isNaN = (x: Lanes): Lanes => this.ne(x, x);
  not = (x: Lanes): Lanes => new Wide(this.vectors.not(this.registersOf(x)));
  and = (a: Lanes, b: Lanes): Lanes => this.#op(v128.and, a, b);
  or = (a: Lanes, b: Lanes): Lanes => this.#op(v128.or, a, b);

  select(condition: Lanes, ifTrue: Lanes, ifFalse: Lanes): Lanes {
    return Object.is(ifFalse, 0)
      ? this.and(ifTrue, condition)
      : this.#op(v128.select, ifTrue, ifFalse, condition);
  }

  tableIndex(key: Lanes, length: Lanes): Subscripts {
    const bytes = this.and(this.#shift(i64x2.shl, key, 3), this.#words(8 * ((length as number) - 1), 0));
    return this.registersOf(bytes).flatMap((register) =>
      [0, 2].map((word) => this.vectors.body.keep(I32, [register, i32x4.extract, word])),
    );
  }

  lookUp(table: Float64Array, index: Lanes): Lanes {
    const address = this.vectors.plan.place(table, () => table);
    return new Wide(this.vectors.gather(8, (lane) => (index as Subscripts)[lane], address));
  }

  scale(x: Lanes, k: Lanes): Lanes {
    const shifted = this.#shift(i64x2.shl, this.add(k, SIXTEENTHS + EXPONENT_BIAS), 48);
    return this.mul(x, this.and(shifted, this.#words(0, EXPONENT_BITS)));
  }

  exponentOf(x: Lanes): Lanes {
    const biased = this.or(this.#shift(i64x2.shrUnsigned, x, 52), 2 ** 52);
    return this.or(this.sub(biased, 2 ** 52 + EXPONENT_BIAS), this.isNaN(x));
  }

  significandOf(x: Lanes): Lanes {
    return this.or(this.or(this.and(x, this.#words(-1, 0xf_ffff)), 1), this.isNaN(x));
  }

  timesSignOf(x: Lanes, sign: Lanes): Lanes {
    return this.#op(v128.xor, x, this.and(sign, -0));
  }

  negateIfSet(x: Lanes, key: Lanes, bit: Lanes): Lanes {
    const sign = this.#shift(i64x2.shl, key, 63 - (bit as number));
    return bit === 0 ? this.#op(v128.xor, x, sign) : this.timesSignOf(x, sign);
  }

  isNearTie(x: Lanes, bits: Lanes): Lanes {
    const reach = 1 << (bits as number);
    const moved = this.#op(i32x4.add, x, this.#words(0x1000_0000 + reach, 0));
    return this.#op(i64x2.eq, this.and(moved, this.#words(0x2000_0000 - 2 * reach, 0)), 0);
  }

  rare(condition: Lanes): void {
    const [isRare] = this.isRare;
    this.vectors.body.set(isRare, [
      isRare,
      this.registersOf(condition).map((register) => [register, v128.or]),
    ]);
  }

  ifAnyLane<Result>(condition: Lanes, then: () => Result, otherwise: () => Result): Result {
    const { vectors } = this;
    const variables: Variable[] = [];
    let joined: Result | undefined;
    const record = (way: () => Result) => (): void => {
      let count = 0;
      joined = mapLanes(way(), (lanes) => {
        variables[count] ??= vectors.variable('f64');
        return new Wide(vectors.assign(variables[count++], this.registersOf(lanes)));
      });
    };
    vectors.body.when(anyLane(this.registersOf(condition)), record(then), record(otherwise));
    return joined as Result;
  }

  #op(instruction: Code, ...operands: Lanes[]): Lanes {
    return new Wide(this.vectors.op(instruction, ...operands.map((operand) => this.registersOf(operand))));
  }

  #shift(instruction: Code, x: Lanes, places: number): Lanes {
    return new Wide(this.vectors.shift(instruction, this.registersOf(x), places));
  }

  #words(low: number, high: number): Lanes {
    return new Wide(repeat('f64', this.vectors.words([low, high, low, high])));
  }
}
