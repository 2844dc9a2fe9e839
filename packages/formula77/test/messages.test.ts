import { spawnSync } from 'node:child_process';
import { check, checkBlock, compile, compileBlock, evaluate } from 'formula77';
import { expect, test } from 'vitest';
import { errorOf } from './support.js';

test('the option type is checked', () => {
  expect(compile('X/2', { type: 'real' }).type).toBe('real');
  expect(errorOf(() => compile('N/2', { type: 'real' })).message).toBe(
    [
      "the formula is INTEGER, but the option type is 'real'",
      '  1 | N/2',
      '    | ^^^',
      "  help: give type: 'integer', or change the types of its operands",
    ].join('\n'),
  );
  expect(check('1D0', { type: 'real' }).diagnostics).toMatchObject([{ code: 'type-mismatch' }]);
  expect(errorOf(() => compileBlock('Y = X', { type: 'real' })).code).toBe('bad-input');
});

test.each([
  ['Y = X + 1', {}],
  ['IF (X .GT. 0.) Y = 1', {}],
  ['C How hot it feels\n      FUNCTION HI(T)\n      HI = T\n      END', {}],
  ['subroutine s(x)\n  x = (1\nend', {}],
  ['      SUBROUTINE S(X)\n      X = 1\n      END', {}],
  ['module m\n  real x\nend module', { dialect: 'f77-extended' }],
  ['CALL RATES(T, RK)', {}],
  ['10 LET A = 1', { dialect: 'basic' }],
])('compile sends %j to compileBlock', (source, options) => {
  expect(errorOf(() => compile(source, options)).help).toContain('compileBlock');
  expect(check(source, options).diagnostics).toHaveLength(1);
});

test.each(['X +', 'F(X)', 'A B C)', 'SQRT(X = 1'])('compile does not take %j for a block', (source) => {
  expect(errorOf(() => compile(source)).help).not.toContain('compileBlock');
});

test('a type that precision gave is not put down to the first letter', () => {
  expect(errorOf(() => evaluate('X', { X: true }, { precision: 'double' })).summary).toBe(
    "X is DOUBLE PRECISION under the option precision: 'double', but was given true",
  );
});

test.each(['\x1b[2J', '\x9b2J', '\u202e'])('no message holds %j', (text) => {
  const actions = [
    () => evaluate('X', { X: text }),
    () => evaluate('X', { X: { [Symbol.toStringTag]: text } }),
    () => compile('X', { [text]: 1 }),
    () => compile('X', { types: { [text]: 1 } }),
    () => compileBlock('Y = X', { outputs: [text] }),
    () => compileBlock([{ name: `${text}.f`, text }]),
    () => compileBlock('Y = X').batch({ X: [1] }, { out: { [text]: [] } }),
  ];
  const said = actions.map((action) => errorOf(action).message.replaceAll('\n', ''));
  for (const { message, help } of checkBlock('Y = X', { outputs: [text] }).diagnostics)
    said.push(message, help);
  expect(said.filter((message) => /[\p{Cc}\p{Cf}]/u.test(message))).toEqual([]);
});

test.each([
  ['a large batch says so once', 1e5, undefined, '', 1],
  ['a small one does not', 100, undefined, '', 0],
  ['the option backend silences it', 1e5, 'js', '', 0],
  ['so does the variable', 1e5, undefined, 'js', 0],
])('without the addon, %s', (_, length, backend, variable, count) => {
  const program = `import { compile } from 'formula77';
    for (const source of ['1', '2']) compile(source, ${JSON.stringify({ backend })}).batch({}, { length: ${length} });`;
  const { stderr, status } = spawnSync(
    process.execPath,
    ['--no-addons', '--input-type=module', '-e', program],
    {
      cwd: new URL('..', import.meta.url),
      env: { ...process.env, FORMULA77_BACKEND: variable },
      encoding: 'utf8',
    },
  );
  expect(status).toBe(0);
  expect(stderr.match(/\[FORMULA77_NO_ADDON\].*\n.*external/g) ?? []).toHaveLength(count);
});
