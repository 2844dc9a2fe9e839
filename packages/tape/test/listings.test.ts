/** Each source in listings/ is held to the listing beside it. `vitest --update` rewrites them: read the change. */
import { readdirSync, readFileSync } from 'node:fs';
import { lower } from '@formula77/tape';
import { lowerProgram, printGraph, printTape } from '@formula77/tape/internal';
import { checkBlock } from '@formula77/types';
import { expect, test } from 'vitest';

const folder = new URL('listings/', import.meta.url);

function programOf(text, options = {}) {
  const { program, diagnostics } = checkBlock([{ name: 'test.f', text }], options);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return program;
}

const codeOf = (text, options) => lowerProgram(programOf(text, options)).code;
const fixedForm = (...lines) =>
  lines.map((line) => (/^\d/.test(line) ? line.replace(' ', '     ') : `      ${line}`)).join('\n');

test.each(readdirSync(folder).filter((name) => name.endsWith('.f')))('%s', async (name) => {
  const code = codeOf(readFileSync(new URL(name, folder), 'utf8'));
  const listing = 'nodes' in code ? printGraph(code) : printTape(code);
  await expect(`${listing}\n`).toMatchFileSnapshot(`listings/${name.replace(/\.f$/, '.txt')}`);
});

const instructionsIn = ({ nodes }) => nodes.reduce((total, { tape }) => total + tape.instructions.length, 0);

test('writes to an array, and reads of it, take instructions in proportion to their number', () => {
  const sizeFor = (count) => {
    const numbers = Array.from({ length: count }, (_, at) => at + 1);
    const writes = numbers.map((n) => `A(I + ${n}) = A(J) + X`);
    return instructionsIn(codeOf(fixedForm('REAL A(1000)', ...writes, 'Y = A(K)'), { outputs: ['Y'] }));
  };
  expect(sizeFor(400)).toBeLessThan(4.2 * sizeFor(100));
});

test('routines that call each other twice over are shared, not expanded', () => {
  const levels = Array.from({ length: 24 }, (_, level) =>
    fixedForm(`SUBROUTINE S${level}(X)`, `CALL S${level + 1}(X)`, `CALL S${level + 1}(X)`, 'END'),
  );
  const graph = codeOf([...levels, fixedForm('SUBROUTINE S24(X)', 'X = X/3 + 1', 'END')].join('\n'));
  expect(graph.sharedRoutines.length).toBeGreaterThan(0);
  expect(instructionsIn(graph)).toBeLessThan(100_000);
});

test('a plain tape holds no new opcode, even where an array is assigned', () => {
  const { tape } = lower(programOf(fixedForm('REAL A(3)', 'A(I) = X', 'Y = A(J)'), { outputs: ['Y'] }));
  expect(tape.instructions.filter(({ op }) => op.family === 'fetch')).toEqual([]);
  expect(tape.instructions.map(({ op }) => op.name)).toContain('select_f32');
});

test('a plain tape is refused for a loop that rows leave at different times', () => {
  const program = programOf(fixedForm('Y = X', '1 Y = Y/2', 'IF (Y .GT. 1.) GO TO 1'));
  expect(() => lower(program)).toThrow(expect.objectContaining({ code: 'unsupported' }));
});

test("a row's memory has a limit", () => {
  const program = programOf(
    fixedForm('FUNCTION F(N)', 'REAL A(9000000)', 'DO 1 I = 1, N', '1 A(I) = I', 'F = A(N)', 'END'),
  );
  expect(() => lowerProgram(program)).toThrow(expect.objectContaining({ code: 'limit' }));
});
