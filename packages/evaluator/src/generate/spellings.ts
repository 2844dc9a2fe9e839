/**
 * The cheap primitives as JavaScript expressions. Any other is called through its `apply`, which would serve
 * for these too, if V8 inlined enough of them.
 */
import type { Opcode } from '@formula77/tape';

type Spelling = (a: string, b: string, c: string) => string;
type Spellings = Readonly<Record<string, Spelling | undefined>>;

const finiteTest = (x: string): string => `Math.abs(${x}) < Infinity`;
const overflows = (exact: string): string => `Math.abs(${exact} + 0.5) > 2147483648`;

const isFiniteLiteral = (operand: string): boolean => /^\(?-?\d[\d.e+-]*\)?$/.test(operand);

const escaped: Spelling = (result, a, b) => {
  const operands = [...new Set([a, b])].filter((operand) => !isFiniteLiteral(operand));
  return [`!(${finiteTest(result)})`, ...operands.map(finiteTest)].join(' && ');
};

const branching: Spelling = (mask, a, b) => `${mask} ? ${a} : ${b}`;

/** A mask often varies without pattern, and a mispredicted branch costs more than a trip through memory. */
const indexing: Spelling = (mask, a, b) => `(choices[0] = ${b}, choices[1] = ${a}, choices[${mask}])`;

/** What the spellings need in scope. */
export const PRELUDE = 'const choices = new Float64Array(2);';

const bitwise: Spellings = {
  select: (mask, a, b) => `${b} ^ ((${a} ^ ${b}) & (0 - ${mask}))`,
  and: (a, b) => `${a} & ${b}`,
  or: (a, b) => `${a} | ${b}`,
  xor: (a, b) => `${a} ^ ${b}`,
};

const ordering: Spellings = {
  lt: (a, b) => `${a} < ${b}`,
  le: (a, b) => `${a} <= ${b}`,
  eq: (a, b) => `${a} === ${b}`,
  ne: (a, b) => `${a} !== ${b}`,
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
    finite: (a) => finiteTest(a),
    escaped,
    select: indexing,
    recover: branching,
  };
}

const byKind: Readonly<Record<string, Spellings>> = {
  i32: integers,
  f32: floats((exact) => `Math.fround(${exact})`),
  f64: floats((exact) => exact),
  bool: { ...bitwise, not: (a) => `${a} ^ 1` },
  text: { select: branching },
};

/** A test of numbers is spelt as a JavaScript boolean. Any other bool is 0 or 1. */
export function spellingOf({ name, family }: Opcode): Spelling | undefined {
  return byKind[name.slice(family.length + 1)]?.[family];
}
