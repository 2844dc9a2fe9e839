import { compile, compileBlock } from 'formula77';
import { expect, test } from 'vitest';
import { errorOf, onEachBackend, repeated } from '../support.js';

const ROWS = 19;

export const complex = (re, im) => ({ re, im });
export const lines = (...each) => each.join('\n');

const filled = (type, value) => repeated(type, value, ROWS);

function columnsFor({ inputs }, values) {
  const scalars = inputs.filter(({ name, dimensions }) => name in values && !dimensions);
  return {
    ...values,
    ...Object.fromEntries(scalars.map(({ name, type }) => [name, filled(type, values[name])])),
  };
}

function expectedColumns({ type, outputs }, value) {
  if (outputs === undefined) return filled(type, value);
  return Object.fromEntries(outputs.map((output) => [output.name, filled(output.type, value[output.name])]));
}

function expectCase(make, source, expected, options) {
  const { value, type, inputs = {}, fault, rejected, reported = [] } = expected;
  const codes = new Set();
  const build = () => make(source, { ...options, onFault: ({ code }) => codes.add(code) });
  if (rejected) return expect(errorOf(build).code).toBe(rejected);

  const formula = build();
  const runs = [
    () => formula.evaluate(inputs),
    () => formula.batch(columnsFor(formula, inputs), { length: ROWS }),
  ];
  if (fault) return expect(runs.map((run) => errorOf(run).code)).toEqual([fault, fault]);
  if (type) expect(formula.type).toBe(type);
  for (const [index, run] of runs.entries()) {
    codes.clear();
    expect(run()).toEqual(index === 0 ? value : expectedColumns(formula, value));
    expect([...codes]).toEqual(reported);
  }
}

function tableOf(make) {
  return (cases, shared = {}) =>
    onEachBackend((backend) => {
      for (const [source, expected] of cases) {
        const title = `${source.replaceAll('\n', ' / ').slice(0, 150)} ${JSON.stringify(expected.inputs) ?? ''}`;
        test(title, () => expectCase(make, source, expected, { ...shared, ...expected.options, backend }));
      }
    });
}

/**
 * Each case is `[source, expected]`, and runs on both backends, as one value and as a batch. `expected` has a
 * `value`, a `fault` or the code that it is `rejected` with, and may have `type`, `inputs`, `options` and the
 * faults that are `reported`.
 */
export const expressions = tableOf(compile);
export const blocks = tableOf(compileBlock);
