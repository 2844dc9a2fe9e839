/** Built modules give the library's bits and faults on the cases in cases/, in Node and in browsers. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { buildModule } from '@formula77/builder';
import { compile, compileBlock } from 'formula77';
import { describe, expect, test } from 'vitest';
import { inEachBrowser, STRICT_POLICY } from '../../../tools/test/browsers.js';
import { outcomesOf } from './outcomes.js';
import { freeForm, load, readFromRoot } from './support.js';

const ROUTINES = ['f77', 'modern', 'arrays'];
const FORMULAS = ['f77-rules', 'f77-extended', 'basic', 'blocks', 'math'];
const BATCH_ROWS = 23;

const casesIn = (list) =>
  readFromRoot(`cases/${list}.jsonl`)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The rows alone, and a batch of those that give the same names as the first. A flat array is the first row's. */
function inputsOf(rows) {
  const alike = rows.filter((row) => `${Object.keys(row)}` === `${Object.keys(rows[0])}`);
  const columns = Object.entries(rows[0]).map(([name, value]) => [
    name,
    Array.isArray(value)
      ? value
      : Array.from({ length: BATCH_ROWS }, (_, at) => alike[at % alike.length][name]),
  ]);
  return { rows, columns: Object.fromEntries(columns), length: BATCH_ROWS };
}

function routineTrial({ name, files, options, rows = [{ in: {} }] }) {
  const source = files.map((path) => ({
    name: basename(path),
    text: readFromRoot(`cases/routines/${path}`),
  }));
  return { name, source, options, inputs: inputsOf(rows.map((row) => row.in)) };
}

function formulaTrial({ source, block, options, inputs = {} }) {
  const name = JSON.stringify(source ?? block).slice(0, 100);
  return {
    name,
    source: source ?? block,
    isExpression: block === undefined,
    options,
    inputs: inputsOf([inputs]),
  };
}

/** The library, made to look like the export `name` of a built module. */
function inLibrary({ source, isExpression, options }, name) {
  const compiled = {};
  let listener = () => {};
  const method =
    (which) =>
    (inputs, { faults, onFault, ...forBatch }) => {
      listener = onFault;
      const settings = { ...options, faults, onFault: (fault) => listener(fault) };
      compiled[faults] ??= (isExpression ? compile : compileBlock)(source, settings);
      const result = compiled[faults][which](inputs, forBatch);
      return !isExpression && `${Object.keys(result)}` === name ? result[name] : result;
    };
  return Object.assign(method('evaluate'), { batch: method('batch') });
}

/** Gives the code of the error for a source that the library refuses. */
function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error.name !== 'FormulaError') throw error;
    return { refusal: error.code };
  }
}

const build = ({ source, isExpression, options }) =>
  attempt(() => buildModule(source, { ...options, isExpression }));

async function expectLibrarysOutcomes(trial) {
  const { code, names, refusal } = build(trial);
  const compiled = attempt(() => (trial.isExpression ? compile : compileBlock)(trial.source, trial.options));
  expect(refusal).toBe(compiled.refusal);
  if (refusal !== undefined) return;
  const [name] = names;
  const built = await load(code);
  expect(outcomesOf(built[name], trial.inputs)).toEqual(outcomesOf(inLibrary(trial, name), trial.inputs));
}

/** Too long for one function. It has strings, arrays, faults inside calls, and a row that passes the limit on steps. */
function longTrial() {
  const branches = Array.from(
    { length: 90 },
    (_, at) => `if (x > ${at}) y = y + part(x - ${at}, w(mod(n + ${at}, 4)))`,
  );
  const source = freeForm(
    'subroutine long(x, n, y, word)',
    'character(4) word',
    'real :: w(0:3) = [1, 2, 3, 4]',
    "y = 0; w(n) = x; word = 'low'",
    ...branches,
    "if (y > 10) word = 'high'",
    'end',
    'function part(a, b)',
    'part = log(a - 0.25)',
    'do i = 1, int(b)',
    'part = part/2 + 1',
    'end do',
    'end',
  );
  const rows = [
    [3.5, 1],
    [0.5, 0],
    [2.125, 2],
    [7.5, 9],
    [80.5, 3],
  ].map(([X, N]) => ({ X, N }));
  return { name: 'a long routine', source, options: { maxSteps: 500 }, inputs: inputsOf(rows) };
}

const routineTrials = [
  ...ROUTINES.flatMap((list) => casesIn(`routines/${list}`)).map(routineTrial),
  longTrial(),
];

test('a long routine is written node by node', () => {
  expect(build(longTrial()).code).toContain('nodes[node]');
});

test.each(routineTrials)('$name', expectLibrarysOutcomes);

describe.each(FORMULAS)('%s', (list) => {
  test.each(casesIn(list).map(formulaTrial))('$name', expectLibrarysOutcomes);
});

const PAGE = `import { outcomesOf } from './outcomes.js';
  import trials from './trials.js';
  export async function main() {
    const modules = await Promise.all(trials.map((_, at) => import('./module' + at + '.js')));
    return trials.map(({ name, inputs }, at) => outcomesOf(modules[at][name], inputs));
  }`;

inEachBrowser((run) => {
  test('the routines give the same under a strict content security policy', async () => {
    const built = routineTrials.map((trial) => ({ trial, ...build(trial) })).filter(({ code }) => code);
    const trials = built.map(({ names, trial }) => ({ name: names[0], inputs: trial.inputs }));
    const scripts = {
      'main.js': PAGE,
      'outcomes.js': readFileSync(new URL('outcomes.js', import.meta.url), 'utf8'),
      'trials.js': `export default ${JSON.stringify(trials)};`,
      ...Object.fromEntries(built.map(({ code }, at) => [`module${at}.js`, code])),
    };
    const expected = built.map(({ trial, names }) => outcomesOf(inLibrary(trial, names[0]), trial.inputs));
    expect(expected.length).toBeGreaterThan(50);
    expect(await run(scripts, [STRICT_POLICY])).toEqual([expected]);
  });
});
