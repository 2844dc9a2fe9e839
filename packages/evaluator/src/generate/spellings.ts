/**
 * The cheap primitives as JavaScript expressions. Any other is called through its `apply`, which would serve
 * for these too, if V8 inlined enough of them.
 */
import type { Opcode } from '@formula77/tape';

type Spelling = (a: string, b: string, c: string) => string;
type Spellings = Readonly<Record<string, Spelling | undefined>>;

/** A bool is 0 or 1, and `& 1` makes one without a branch. */
const holds = (condition: string): string => `(${condition}) & 1`;

const finiteTest = (x: string): string => `${x} - ${x} === 0`;
const overflows = (exact: string): string => holds(`Math.abs(${exact} + 0.5) > 2147483648`);

const selection: Spellings = { select: (mask, a, b) => `${mask} ? ${a} : ${b}` };

const bitwise: Spellings = {
  and: (a, b) => `${a} & ${b}`,
  or: (a, b) => `${a} | ${b}`,
  xor: (a, b) => `${a} ^ ${b}`,
};

const ordering: Spellings = {
  ...selection,
  lt: (a, b) => holds(`${a} < ${b}`),
  le: (a, b) => holds(`${a} <= ${b}`),
  eq: (a, b) => holds(`${a} === ${b}`),
  ne: (a, b) => holds(`${a} !== ${b}`),
  max: (a, b) => `${a} > ${b} || ${a} !== ${a} ? ${a} : ${b}`,
  min: (a, b) => `${a} < ${b} || ${a} !== ${a} ? ${a} : ${b}`,
  f32_from: (a) => `Math.fround(${a})`,
  f64_from: (a) => a,
};

const integers: Spellings = {
  ...ordering,
  ...bitwise,
  add: (a, b) => `(${a} + ${b}) | 0`,
  sub: (a, b) => `(${a} - ${b}) | 0`,
  mul: (a, b) => `Math.imul(${a}, ${b})`,
  div: (a, b) => `(${a} / ${b}) | 0`,
  rem: (a, b) => `(${a} % ${b}) | 0`,
  neg: (a) => `-${a} | 0`,
  abs: (a) => `Math.abs(${a}) | 0`,
  add_overflows: (a, b) => overflows(`${a} + ${b}`),
  sub_overflows: (a, b) => overflows(`${a} - ${b}`),
  mul_overflows: (a, b) => overflows(`${a} * ${b}`),
};

function floats(round: (exact: string) => string): Spellings {
  return {
    ...ordering,
    add: (a, b) => round(`${a} + ${b}`),
    sub: (a, b) => round(`${a} - ${b}`),
    mul: (a, b) => round(`${a} * ${b}`),
    div: (a, b) => round(`${a} / ${b}`),
    rem: (a, b) => `${a} % ${b}`,
    sqrt: (a) => round(`Math.sqrt(${a})`),
    neg: (a) => `-${a}`,
    abs: (a) => `Math.abs(${a})`,
    trunc: (a) => `Math.trunc(${a})`,
    floor: (a) => `Math.floor(${a})`,
    ceil: (a) => `Math.ceil(${a})`,
    finite: (a) => holds(finiteTest(a)),
    escaped: (result, a, b) => holds(`!(${finiteTest(result)}) && ${finiteTest(a)} && ${finiteTest(b)}`),
    recover: selection.select,
  };
}

const byKind: Readonly<Record<string, Spellings>> = {
  i32: integers,
  f32: floats((exact) => `Math.fround(${exact})`),
  f64: floats((exact) => exact),
  bool: { ...selection, ...bitwise, not: (a) => `${a} ^ 1` },
  text: selection,
};

export function spellingOf({ name, family }: Opcode): Spelling | undefined {
  return byKind[name.slice(family.length + 1)]?.[family];
}
