// Each case gives `run` some arguments and a table: a text, or a file beside the cases. `want` lists the
// results, `says` is a pattern for standard error, and `refusal` one for a run that fails. With both, either will do.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { formula77, scratchFile, tableCase } from './command.js';

const lines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

test.each(lines(readFileSync(tableCase('cases.jsonl'), 'utf8')))('$name', async (given) => {
  const { file, text, gzip, args, want, says = '', refusal } = given;
  const path = text === undefined ? file && tableCase(file) : scratchFile(file, gzip ? gzipSync(text) : text);
  const words = ['run', ...args, ...(path ? [path] : []), '--results-only', '--to', 'jsonl'];
  const { status, stdout, stderr } = await formula77(words);
  if (!want || (refusal && status !== 0)) {
    expect([status > 0, stderr]).toEqual([true, expect.stringMatching(new RegExp(refusal, 'i'))]);
    return;
  }
  expect([status, stderr]).toEqual([0, expect.stringMatching(new RegExp(says, 'i'))]);
  const near = (value) => (value === null ? null : expect.closeTo(value, 4));
  expect(lines(stdout).map((row) => Object.values(row).at(-1))).toEqual(want.map(near));
});
