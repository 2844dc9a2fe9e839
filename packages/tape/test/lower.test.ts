import { cutIntoStages, findLive, lower, screen } from '@formula77/tape';
import { checkBlock, checkExpression } from '@formula77/types';
import { expect, test } from 'vitest';

const tapeOf = (source, options = {}, check = checkExpression) => lower(check(source, options).program).tape;

/** The instructions that do work, by name. */
function work(tape) {
  const live = findLive(tape);
  const names = tape.instructions.filter((_, at) => live[at]).map(({ op }) => op.name);
  return names.filter((name) => !/^(constant|input)_/.test(name));
}

const count = (tape, name) => work(tape).filter((each) => each === name).length;

test('constants are folded, and need no check', () => {
  const tape = tapeOf('2**3**2 + 1./4');
  expect(work(tape)).toEqual([]);
  expect(tape.constants[tape.instructions[tape.outputs[0].registers[0]].a]).toBe(512.25);
});

test('a fault in a constant is kept for evaluation', () => {
  expect(tapeOf('X + 1/0').checks[0]).toMatchObject({
    code: 'division-by-zero',
    range: { start: 4, end: 7 },
  });
});

test('a common subexpression is computed once', () => {
  expect(count(tapeOf('EXP(X*Y) + 1/EXP(X*Y)'), 'exp_f32')).toBe(1);
});

test('nothing is reassociated', () => {
  expect(count(tapeOf('X + 1. + 2.'), 'add_f32')).toBe(2);
});

test('checks are numbered in the order of evaluation', () => {
  const { checks } = tapeOf('SQRT(X) + 1/I');
  expect(checks.map(({ code }) => code).slice(0, 2)).toEqual(['domain', 'division-by-zero']);
});

test('a branch becomes one select, and only outputs get ports', () => {
  const source = 'T = X*X\nIF (X .GT. 0.) THEN\nY = T\nELSE\nY = -T\nEND IF';
  const tape = tapeOf(source, { outputs: ['Y'] }, checkBlock);
  expect([count(tape, 'select_f32'), tape.outputs.length]).toEqual([1, 1]);
  expect(tape.checks.map(({ code }) => code)).not.toContain('undefined');
});

test('screening leaves one doubt for a chain of sums and products', () => {
  const tape = screen(tapeOf('A*X*X + B*X + C'));
  expect([count(tape, 'check'), count(tape, 'doubt_if_exception')]).toEqual([0, 1]);
});

test('screening does not guess that a subscript is small', () => {
  const tape = screen(tapeOf('DIMENSION V(40)\nX = V(I)', {}, checkBlock), { readsFlags: true });
  expect(count(tape, 'f32_from_i32')).toBe(0);
});

test('calls and strings get stages of their own', () => {
  const options = { functions: { F: { args: ['real'], returns: 'real' } }, types: { S: 'character' } };
  const { stages } = cutIntoStages(tapeOf('F(2*X) + LEN(S)', options));
  expect(stages.map(({ kind }) => kind)).toEqual(['numbers', 'call', 'text', 'numbers']);
});

test('a sum of 100,000 terms is lowered without recursion', () => {
  expect(count(tapeOf(Array(100_000).fill('X').join('+')), 'add_f32')).toBe(99_999);
});
