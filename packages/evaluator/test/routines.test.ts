/** WebAssembly against the other tiers, on graphs that come from Fortran. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { JsGraphEngine } from '@formula77/evaluator/internal';
import { newColumn } from '@formula77/tape';
import { isNumericGraph, lowerProgram } from '@formula77/tape/internal';
import { checkBlock } from '@formula77/types';
import { describe, expect, test } from 'vitest';
import { awkward, countModules, outcome, randomSource } from './support.js';

const modules = countModules();

const read = (path) => readFileSync(new URL(`../../../cases/routines/${path}`, import.meta.url), 'utf8');

const cases = ['f77', 'modern', 'arrays'].flatMap((list) =>
  read(`${list}.jsonl`)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line)),
);

/** The case's own values, mixed at random, with a few others among them. */
function jobFor({ inputs }, { code, bindings, fixedTables }, examples, random) {
  const rows = 75;
  const columns = code.inputs.map(({ kind, width }) => newColumn(kind, rows * width));
  const tables = code.tables.map((kind) => newColumn(kind, 1000).map(() => random.below(9)));
  for (const { index, values } of fixedTables) tables[index] = tables[index].constructor.from(values);
  for (const [place, { variable }] of inputs.entries()) {
    if (variable.dimensions.length > 0) continue;
    const port = bindings[place].index;
    const usual = () => Number(random.pick(examples).in[variable.name] ?? 1);
    columns[port] = columns[port].map(() =>
      random.below(12) ? usual() : random.pick(awkward[code.inputs[port].kind]),
    );
  }
  for (const { table, size } of code.arrays)
    if (table !== undefined) tables[table] = tables[table].slice(0, size);
  return { rows, firstRow: 0, inputs: columns, tables };
}

test('the routine cases give the bits and faults of the interpreter', async () => {
  const before = modules.count;
  for (const [seed, { name, files, options, rows }] of cases.entries()) {
    const source = files.map((path) => ({ name: basename(path), text: read(path) }));
    const { program } = checkBlock(source, options);
    if (program === undefined || rows === undefined) continue;
    const lowered = lowerProgram(program, { maxSteps: 2000 });
    const graph = lowered.code;
    if (!('nodes' in graph && isNumericGraph(graph))) continue;
    const job = jobFor(program, lowered, rows, randomSource(seed));
    expect(await outcome(graph, 'webassembly', job), name).toEqual(await outcome(graph, 'never', job));
  }
  expect(modules.count - before).toBeGreaterThan(30);
});

const LOOP = `function total(n)
  total = 0
  do i = 1, n
    if (mod(i, 3) == 0) then
      total = total + exp(-real(i))
    else
      total = total/2 + i
    end if
  end do
end`;

describe('a routine with a loop', () => {
  const graphWith = (maxSteps) =>
    lowerProgram(checkBlock([{ name: 'loop.f90', text: LOOP }]).program, { maxSteps }).code;

  function jobOf(rows, turnsIn) {
    const inputs = [Int32Array.from({ length: rows }, (_, row) => turnsIn(row))];
    return { rows, firstRow: 0, inputs, tables: [], outputs: [new Float32Array(rows)] };
  }

  test('pauses in the middle of a piece, alone or in turn with another job', async () => {
    const graph = graphWith();
    const jobs = [0, 1, 2].map((job) => jobOf(530, (row) => 1500 + job + (row % 7)));
    const run = (job) => outcome(graph, 'webassembly', job, 'runAsync');
    const actual = [await run(jobs[0]), ...(await Promise.all(jobs.slice(1).map(run)))];
    expect(actual).toEqual(await Promise.all(jobs.map((job) => outcome(graph, 'always', job))));
  });

  test('faults only in the rows that pass the limit on steps', async () => {
    const graph = graphWith(100);
    const job = jobOf(1500, (row) => (row === 700 ? 101 : row % 101));
    const actual = await outcome(graph, 'webassembly', job);
    expect(actual.tallies).toMatchObject([{ count: 1, row: 700 }]);
    expect(actual).toEqual(await outcome(graph, 'never', job));
  });

  test.each([
    { rows: 2000, turns: 1, expected: 0 },
    { rows: 100_000, turns: 1, expected: 1 },
    { rows: 2000, turns: 500, expected: 1 },
  ])('gets $expected modules for $rows rows of $turns turns', ({ rows, turns, expected }) => {
    const before = modules.count;
    new JsGraphEngine(graphWith()).run(jobOf(rows, () => turns));
    expect(modules.count - before).toBe(expected);
  });
});
