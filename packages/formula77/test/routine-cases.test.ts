/** The routines in cases/routines/. Each row runs alone, and then all run mixed in one batch, to the same bits. */
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { compileBlock, faultCodes } from 'formula77';
import { describe, expect, test } from 'vitest';
import { errorOf, onEachBackend, partsOf, ramp } from './support.js';

const LISTS = ['f77', 'modern', 'arrays'];
const ROWS = 1201;

const read = (path) => readFileSync(new URL(`../../../cases/routines/${path}`, import.meta.url), 'utf8');
const casesIn = (list) =>
  read(`${list}.jsonl`)
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

/** A case does not give the sign of a zero. Its tolerance is relative to the value, or to `scale` if that is larger. */
function expectNear(actual, expected, { tolerance = 0, scale = 0 }, label) {
  if (!['number', 'object'].includes(typeof expected)) return expect(actual, label).toBe(expected);
  const wanted = partsOf(expected);
  const room = tolerance * Math.max(scale, ...wanted.map(Math.abs));
  for (const [at, part] of partsOf(actual).entries()) {
    if (part !== wanted[at]) expect(Math.abs(part - wanted[at]), label).toBeLessThanOrEqual(room);
  }
}

function runAlone(block, row, item, reported) {
  reported.clear();
  const label = JSON.stringify(row.in);
  if (row.fault) return expect(errorOf(() => block.evaluate(row.in)).code, label).toBe(row.fault);
  const values = block.evaluate(row.in);
  for (const [name, expected] of Object.entries(row.out)) {
    const isExact = block.outputs.find((output) => output.name === name)?.type === 'integer';
    expectNear(values[name], expected, isExact ? {} : item, `${name} for ${label}`);
  }
  expect([...reported].sort(), label).toEqual((row.reported ?? []).toSorted());
  return values;
}

function cellOf(column, row, like) {
  if (typeof like === 'object') return { re: column[2 * row], im: column[2 * row + 1] };
  return typeof like === 'boolean' ? column[row] === 1 : column[row];
}

/** Rows that give other names or another flat array cannot share a batch with the first. */
function runMixed(block, { rows, batch: length = ROWS }, alone) {
  const shapeOf = (row) =>
    JSON.stringify(row.in, (key, value) => (key && !Array.isArray(value) && !/^\d/.test(key) ? 0 : value));
  const mixable = [...rows.keys()].filter((at) => shapeOf(rows[at]) === shapeOf(rows[0]));
  const picks = ramp(Array, length, (at) => mixable[(Math.imul(at + 1, 0x9e3779b1) >>> 12) % mixable.length]);
  const columnOf = ([name, value]) => [
    name,
    Array.isArray(value) ? value : picks.map((pick) => rows[pick].in[name]),
  ];
  const status = new Uint8Array(length);
  const results = block.batch(Object.fromEntries(Object.entries(rows[0].in).map(columnOf)), {
    length,
    status,
  });
  const outcomeOf = (pick, code, resultOf) => [code, ...Object.keys(rows[pick].out ?? {}).map(resultOf)];
  const actual = picks.map((pick, at) =>
    outcomeOf(pick, faultCodes[status[at]], (name) => cellOf(results[name], at, alone[pick][name])),
  );
  const expected = picks.map((pick) =>
    outcomeOf(pick, rows[pick].fault ?? rows[pick].reported?.[0] ?? 'none', (name) => alone[pick][name]),
  );
  expect(actual).toEqual(expected);
}

onEachBackend((backend) => {
  describe.each(LISTS)('%s', (list) => {
    test.each(casesIn(list))('$name', (item) => {
      const files = item.files.map((path) => ({ name: basename(path), text: read(path) }));
      const make = (more) => compileBlock(files, { ...item.options, backend, ...more });
      if (item.rejected) return expect(errorOf(make).code).toBe(item.rejected);
      const reported = new Set();
      const block = make({ onFault: ({ code }) => reported.add(code) });
      const alone = item.rows.map((row) => runAlone(block, row, item, reported));
      runMixed(make({ faults: 'continue' }), item, alone);
    });
  });
});
