import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { main } from '../dist/main.js';
import { formula77, scratchFolder } from './command.js';

const [UP, CTRL_C, CTRL_D] = ['\x1b[A', '\x03', '\x04'];

/** Types the lines key by key, and gives what the screen shows but for the greeting and the typing. */
async function session(lines, env = {}) {
  let screen = '';
  const write = (chunk, _, done) => {
    screen += chunk;
    done();
  };
  const stdout = Object.assign(new Writable({ write }), { isTTY: true, columns: 200 });
  const stdin = Object.assign(new PassThrough(), { isTTY: true });
  const finished = main([], { stdin, stdout, stderr: stdout, env: { NO_COLOR: '1', ...env } });
  const pause = () => new Promise((resolve) => setImmediate(resolve));
  while (screen === '') await pause();
  for (const key of `${lines.join('\r')}\r${CTRL_D}`) {
    stdin.write(key);
    await pause();
  }
  expect(await finished).toBe(0);
  const shown = stripVTControlCharacters(screen).split(/\r*\n/).slice(1);
  return shown.filter((line) => line !== '' && !/^[\w.-]+> /.test(line));
}

test('assignments convert as the language says, and are remembered', async () => {
  const lines = [
    'x = 0.1',
    'DOUBLE PRECISION D',
    'D = X',
    'I = -2.7',
    'CHARACTER*3 S',
    "S = 'hello'",
    "S(1:1) = 'J'",
    'REAL(I)/4',
  ];
  expect(await session(lines)).toEqual([
    'X = 0.1',
    'D = 0.10000000149011612',
    'I = -2',
    'S = hel',
    'S = Jel',
    '-0.5',
  ]);
});

test('arrays, statement functions and FUNCTIONs, declared in any order', async () => {
  const lines = [
    'F(T) = T',
    'REAL FUNCTION G(T)',
    'G = 2*T',
    'END',
    'REAL A(2,2)',
    'A = 1,2,3,4',
    'A(1,2) = 7',
    'F(T) = T + 1',
    'IMPLICIT INTEGER (Z)',
    'F(G(A(1,2)))',
    ':list',
  ];
  expect(await session(lines)).toEqual([
    ...['A = 1.0, 2.0, 3.0, 4.0', 'A(1,2) = 7.0', '15.0'],
    ...[
      'IMPLICIT INTEGER (Z)',
      'REAL A(2,2)',
      'F(T) = T + 1',
      'REAL FUNCTION G(T)',
      'G = 2*T',
      'END',
      'A = 1.0, 2.0, 7.0, 4.0',
    ],
  ]);
});

test('a new type forgets the old value', async () => {
  const shown = await session(['X = 1.5', 'Y = 2', 'INTEGER X', ':list', ':reset', ':list']);
  expect(shown.slice(2)).toEqual([
    'note: X is declared anew, and has no value now',
    'INTEGER X',
    'Y = 2.0',
    'Nothing is declared or assigned yet.',
  ]);
});

test('each language keeps its own variables across a switch', async () => {
  const lines = [
    'X = 1',
    ':dialect basic',
    'LET X = 2',
    'DEF FNA(T) = T^3^2',
    'FNA(X)',
    ':d f77',
    'X',
    ':precision double',
    'X/3',
  ];
  expect(await session(lines)).toEqual(['X = 1.0', 'X = 2', '64', '1.0', '0.3333333333333333']);
});

test('a switch that the declarations do not allow is refused', async () => {
  const shown = await session([':dialect f77-extended', 'REAL(8) W', ':dialect f77', ':dialect']);
  expect(shown).toContain('error[usage]: the declarations do not allow that, so nothing was changed');
  expect(shown.at(-1)).toBe('f77-extended');
});

test('RND goes on from line to line', async () => {
  expect(new Set(await session([':dialect basic', 'RND', 'RND', 'RND'])).size).toBe(3);
});

test('the prompt goes on after every kind of error, and its advice names its own commands', async () => {
  const lines = [
    '2**-1',
    'Y + 1',
    '1/0',
    'REAL A(',
    'DATA P /1./',
    'P = 2',
    ':zap',
    ':dialect cobol',
    ':faults continue',
    '1./0.',
  ];
  const shown = await session(lines);
  const codes = shown.flatMap((line) => /^error\[(.*?)]/.exec(line)?.[1] ?? []);
  expect(codes).toEqual([
    'consecutive-operators',
    'undefined',
    'division-by-zero',
    'syntax',
    'usage',
    'usage',
    'usage',
  ]);
  expect(shown.join('\n')).toMatch(/use :dialect f77-extended.*:faults continue/s);
  expect(shown.at(-1)).toBe('Infinity');
});

test('explanations, of the last expression by default', async () => {
  const shown = await session(['A = 3', '-A**2', ':explain', ':alternatives A/5', 'help']);
  expect(shown).toEqual(
    expect.arrayContaining(['Read as -(A**2)', 'Value: -9.0', 'As written: 0.6', 'Type:']),
  );
});

test('Ctrl-C gives up a line and a FUNCTION, and :quit leaves', async () => {
  expect(await session(['FUNCTION F(X)', `junk${CTRL_C}1 + 1`, ':quit', '2 + 2'])).toEqual(['2']);
});

test('history lasts from one session to the next', async () => {
  const env = { HOME: scratchFolder() };
  await session(['6*7'], env);
  expect(await session([UP], env)).toEqual(['42']);
  expect(readFileSync(join(env.HOME, '.formula77_history'), 'utf8')).toBe('6*7\n6*7\n');
  expect(await session([UP], { ...env, FORMULA77_HISTORY: '' })).toEqual([]);
});

test('a history file that cannot be written is reported once', async () => {
  const shown = await session(['1', '2'], { FORMULA77_HISTORY: join(scratchFolder(), 'absent', 'history') });
  expect([shown.filter((line) => line.startsWith('warning')).length, shown.at(-1)]).toEqual([1, '2']);
});

test('off a terminal there is no prompt', async () => {
  expect(await formula77([])).toMatchObject({ status: 2, stderr: expect.stringContaining('Usage:') });
});
