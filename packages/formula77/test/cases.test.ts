/** The conformance cases in cases/, each as one value and as a batch. */
import { readFileSync } from 'node:fs';
import { compile, compileBlock } from 'formula77';
import { describe, expect, test } from 'vitest';
import { errorOf, onEachBackend, partsOf, repeated } from './support.js';

const FILES = ['f77-rules', 'f77-random', 'f77-extended', 'basic', 'blocks', 'formulas', 'math'];

/** Enough for generated JavaScript, and no multiple of a vector's length. */
const ROWS = 1009;

function readCases(file) {
  const text = readFileSync(new URL(`../../../cases/${file}.jsonl`, import.meta.url), 'utf8');
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

function columnsFor(formula, { inputs = {}, fault }) {
  const entries = Object.entries(inputs).map(([name, value]) => {
    const input = formula.inputs.find((each) => each.name === name.toUpperCase());
    if (input === undefined || input.dimensions) return [name, value];
    return [name, fault === 'bad-input' ? Array(ROWS).fill(value) : repeated(input.type, value, ROWS)];
  });
  return Object.fromEntries(entries);
}

/** A case does not give the sign of a zero. Its tolerance is in units of the larger part's last place. */
function expectNear(actual, expected, { type = '', ulps = 0 }) {
  expect(typeof actual).toBe(typeof expected);
  const wanted = partsOf(expected);
  const [digits, least] = type.startsWith('double') ? [52, -1074] : [23, -149];
  for (const [at, part] of partsOf(actual).entries()) {
    if (part === wanted[at]) continue;
    expect(ulps, `${part} is not ${wanted[at]}`).toBeGreaterThan(0);
    const exponent = Math.floor(Math.log2(Math.max(...wanted.map(Math.abs))));
    expect(Math.abs(part - wanted[at])).toBeLessThanOrEqual(ulps * 2 ** Math.max(exponent - digits, least));
  }
}

function runCase(item, backend) {
  const reported = new Set();
  const options = { ...item.options, backend, onFault: ({ code }) => reported.add(code) };
  const make = () => ('block' in item ? compileBlock(item.block, options) : compile(item.source, options));
  if (item.rejected) {
    expect(errorOf(make).code).toEqual(item.rejected === true ? expect.any(String) : item.rejected);
    return;
  }
  const formula = make();
  const one = () => formula.evaluate(item.inputs);
  const many = () => formula.batch(columnsFor(formula, item), { length: ROWS });
  if (item.fault) {
    expect([errorOf(one).code, errorOf(many).code]).toEqual([item.fault, item.fault]);
    return;
  }
  if (item.type) expect(formula.type).toBe(item.type);
  const named = (result) => ('block' in item ? result : { RESULT: result });
  const values = named(one());
  expect([...reported]).toEqual(item.reported ?? []);
  const columns = named(many());
  for (const [name, expected] of Object.entries(named(item.value))) {
    expectNear(values[name], expected, item);
    const type = formula.type ?? formula.outputs.find((output) => output.name === name).type;
    const row = [...repeated(type, values[name], ROWS)];
    expect(row.findIndex((part, at) => !Object.is(part, columns[name][at]))).toBe(-1);
  }
}

onEachBackend((backend) => {
  describe.each(FILES)('%s', (file) => {
    for (const item of readCases(file)) {
      test(JSON.stringify(item.source ?? item.block).slice(0, 100), () => runCase(item, backend));
    }
  });
});
