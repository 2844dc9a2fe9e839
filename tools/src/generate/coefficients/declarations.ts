/** The TypeScript declarations that make up a file of coefficients. */
import type { Decimal } from 'decimal.js';
import { fit, type Problem } from './fit.js';
import { nearest, rest, Wide } from './numbers.js';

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

function horner(name: string, about: string, problem: Problem, step: (term: number) => string): string {
  const { coefficients, error } = fit(problem);
  const [leading, ...others] = coefficients.toReversed();
  const [from, to] = problem.interval.map((end) => Number(end.toPrecision(4)));
  return [
    `/** ${about}, for x in [${from}, ${to}]. Adds a relative error of 2^${Wide.log2(error).toFixed(1)}. */`,
    `export function ${name}(x: number): number {`,
    `  let sum = ${leading};`,
    ...others.map((term) => `  sum = ${step(term)};`),
    '  return sum;',
    '}',
  ].join('\n');
}

/** Has the same bits on every backend. */
export function polynomial(name: string, about: string, problem: Problem): string {
  return horner(name, about, problem, (term) => `sum * x ${term < 0 ? '-' : '+'} ${Math.abs(term)}`);
}

/** Fused where the processor can, and so only for estimates. */
export function roughPolynomial(name: string, about: string, problem: Problem): string {
  return horner(name, about, problem, (term) => `mulAdd(sum, x, ${term})`);
}
