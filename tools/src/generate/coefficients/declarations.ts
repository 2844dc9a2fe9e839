/** The TypeScript declarations that make up a file of coefficients. */
import type { Decimal } from 'decimal.js';
import { fit, type Problem } from './fit.js';
import { nearest, range, rest, Wide } from './numbers.js';

export function constant(name: string, about: string, value: number): string {
  return `/** ${about} */\nexport const ${name} = ${value};`;
}

/** `NAME_HI` and `NAME_LO`, whose sum is the value. */
export function pair(name: string, about: string, value: Decimal, high = nearest(value)): string {
  return `${constant(`${name}_HI`, about, high)}\nexport const ${name}_LO = ${rest(value, high)};`;
}

export function table(name: string, about: string, entries: number[]): string {
  const lines = entries.map((entry) => `  ${entry},\n`).join('');
  return `/** ${about} */\nexport const ${name} = Float64Array.of(\n${lines});`;
}

/** Two tables, named as by `pair`. */
export function pairTable(name: string, about: string, values: Decimal[], high = nearest): string {
  const lows = values.map((value) => rest(value, high(value)));
  return `${table(`${name}_HI`, about, values.map(high))}\n\n${table(`${name}_LO`, `What ${name}_HI leaves.`, lows)}`;
}

/** Writes a·b + c. */
type Step = (a: string, b: string, c: string) => string;

/** From this many terms, one more multiplication is a fair price for half the wait. */
const LONG = 6;

function horner(coefficients: number[], step: Step): string[] {
  const [leading, ...others] = coefficients.map(String).toReversed();
  return [`let sum = ${leading};`, ...others.map((term) => `sum = ${step('sum', 'x', term)};`)];
}

/** The constant term comes last and alone, so that only one rounding is of the size of the result. */
function twoTermsAtATime([constantTerm, ...others]: number[], step: Step): string[] {
  const [leading, ...couples] = range(Math.ceil(others.length / 2))
    .map((index) => others.slice(2 * index, 2 * index + 2).map(String))
    .map(([low, high]) => (high ? step('x', high, low) : low))
    .toReversed();
  return [
    'const square = x * x;',
    `let sum = ${leading};`,
    ...couples.map((couple) => `sum = ${step('sum', 'square', couple)};`),
    `sum = ${step('sum', 'x', String(constantTerm))};`,
  ];
}

function fitted(name: string, about: string, problem: Problem, step: Step, long = LONG): string {
  const { coefficients, error } = fit(problem);
  const [from, to] = problem.interval.map((end) => Number(end.toPrecision(4)));
  const lines = (problem.terms < long ? horner : twoTermsAtATime)(coefficients, step);
  return [
    `/** ${about}, for x in [${from}, ${to}]. Adds a relative error of 2^${Wide.log2(error).toFixed(1)}. */`,
    `export function ${name}(x: number): number {`,
    ...[...lines, 'return sum;'].map((line) => `  ${line}`),
    '}',
  ].join('\n');
}

/** Has the same bits on every backend. */
export function polynomial(name: string, about: string, problem: Problem): string {
  return fitted(name, about, problem, (a, b, c) => `${a} * ${b} + ${c.includes(' ') ? `(${c})` : c}`);
}

/** Fused where the processor can, and so only for estimates. With fewer than `long` terms it is one chain. */
export function roughPolynomial(name: string, about: string, problem: Problem, long = LONG): string {
  return fitted(name, about, problem, (a, b, c) => `mulAdd(${a}, ${b}, ${c})`, long);
}
