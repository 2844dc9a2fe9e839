/** What generated/vector.ts is written against. Running one of its functions on a machine records vector code. */

/** A constant, or whatever the machine uses for a vector of binary64 numbers, of conditions or of subscripts. */
export type Lanes = number | object;

type Unary = (x: Lanes) => Lanes;
type Binary = (a: Lanes, b: Lanes) => Lanes;

/** Those that share a name with one in instructions.ts do as it does. */
export interface VectorMachine {
  add: Binary;
  sub: Binary;
  mul: Binary;
  div: Binary;
  neg: Unary;
  abs: Unary;
  sqrt: Unary;
  fround: Unary;
  lt: Binary;
  le: Binary;
  eq: Binary;
  ne: Binary;
  isNaN: Unary;
  not: Unary;
  and: Binary;
  or: Binary;
  select(condition: Lanes, ifTrue: Lanes, ifFalse: Lanes): Lanes;
  lookUp(table: Float64Array, index: Lanes): Lanes;

  scale: Binary;
  exponentOf: Unary;
  significandOf: Unary;
  timesSignOf: Binary;
  tableIndex(key: Lanes, length: Lanes): Lanes;
  negateIfSet(x: Lanes, key: Lanes, bit: Lanes): Lanes;
  isNearTie(x: Lanes, bits: Lanes): Lanes;

  /** The lanes in which the condition holds must be computed again, one at a time. */
  rare(condition: Lanes): void;
  /** Takes the first way if the condition holds in any lane. Both give lanes, or like records or lists of them. */
  ifAnyLane<Result>(condition: Lanes, then: () => Result, otherwise: () => Result): Result;
}

export type VectorFunction = (machine: VectorMachine, ...args: Lanes[]) => Lanes | { re: Lanes; im: Lanes };
