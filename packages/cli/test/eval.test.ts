import { describe, expect, test } from 'vitest';
import { backends, formula77, scratchFile } from './command.js';

const evaluate = (...args) => formula77(['eval', ...args]);

describe.each(backends)('eval on the backend %s', (backend) => {
  test.each([
    [['-A**2', 'A=3'], '-9.0'],
    [['2**3**2'], '512'],
    [['-f*2', 'f=2'], '-4.0'],
    [['X/3', 'x=1'], '0.33333334'],
    [['X/3', 'X=1', '--precision', 'double'], '0.3333333333333333'],
    [['X', 'X=0.15D+01'], '1.5'],
    // Through binary64 this would be a tie, and round down to 1.
    [['X', 'X=1.00000005960464477539062500001'], '1.0000001'],
    [['Z*CONJG(Z)', 'Z=(3,4)', '--declare', 'COMPLEX Z'], '(25.0,0.0)'],
    [['Z', 'Z=1.5-2i', '--types', 'Z=complex'], '(1.5,-2.0)'],
    [['.NOT.P', 'P=F', '--declare', 'LOGICAL P'], '.TRUE.'],
    [["S//'b'", 'S=a=', '--types', 's=character'], 'a=b'],
    [['C(I)', 'C=10,20,30', 'I=2', '--declare', 'REAL C(3)'], '20.0'],
    [['F(I)', 'I=1.5', '--declare', 'REAL I', '--declare', 'F(X) = 2*X'], '3.0'],
    [['2.**-1', '--dialect', 'f77-extended'], '0.5'],
    [['Y = X + 1', 'X=1'], 'Y = 2.0'],
    [['LET Y = X', 'X=1', '--dialect', 'basic'], 'Y = 1'],
    [['Y = X', 'X=1', 'Y=1', '--dialect', 'basic'], '.TRUE.'],
    [['2^3^2', '--dialect', 'basic'], '64'],
    [['1/3', '--dialect', 'basic'], '0.3333333333333333'],
    [['1/3', '--dialect', 'basic', '--precision', 'single'], '0.33333334'],
    [['X/3', 'X=1', '--json'], '{"type":"real","value":0.33333334}'],
    [['(1.,2.)', '--json'], '{"type":"complex","value":{"re":1.0,"im":2.0}}'],
  ])('%j prints %s', async (args, text) => {
    expect(await evaluate(...args, '--backend', backend)).toMatchObject({
      status: 0,
      stdout: `${text}\n`,
      stderr: '',
    });
  });
});

test.each([
  ['1/3', '.33333333'],
  ['-100', '-100'],
  ['12345678', '12345678'],
  ['123456789', '1.2345679E+8'],
  ['1E-8', '.00000001'],
  ['1E-9', '1.E-9'],
  ['0', '0'],
])('--print writes %s as %s', async (source, text) => {
  expect((await evaluate(source, '--dialect', 'basic', '--print')).stdout).toBe(`${text}\n`);
});

test('RND follows --seed', async () => {
  const draw = async (seed) => (await evaluate('RND', '--dialect', 'basic', '--seed', seed)).stdout;
  expect(await draw('1')).toBe(await draw('1'));
  expect(await draw('1')).not.toBe(await draw('2'));
});

test('--functions loads a module', async () => {
  const module = scratchFile(
    'f.mjs',
    "export const TWICE = { args: ['real'], returns: 'real', call: (x) => 2 * x };",
  );
  expect((await evaluate('TWICE(X) + 1', 'X=4', '--functions', module)).stdout).toBe('9.0\n');
});

describe('formula files', () => {
  const block = 'Y = X + 1\nK = 2*Y\n';
  const fixed = 'C     Température\n      Y = X\n     &  + 1\n      K = 2*Y\n';

  test.each([
    ['free form', 'a.f90', block],
    ['no known ending', 'a.txt', block],
    ['fixed form with CRLF', 'a.f', fixed.replaceAll('\n', '\r\n')],
    ['a byte-order mark', 'a.f', `\uFEFF${fixed}`],
    ['UTF-16', 'a.f', Buffer.from(`\uFEFF${fixed}`, 'utf16le')],
    ['UTF-16 with no mark', 'a.f', Buffer.from(fixed, 'utf16le').swap16()],
    ['Windows-1252', 'A.FOR', Buffer.from(fixed, 'latin1')],
    ['a Ctrl-Z at the end', 'a.f', `${fixed}\x1a`],
  ])('%s', async (_, name, content) => {
    expect((await evaluate('-f', scratchFile(name, content), 'X=1')).stdout).toBe('Y = 2.0\nK = 4\n');
  });

  test('a lone expression', async () => {
    expect((await evaluate('-f', scratchFile('a.txt', 'X +\n 1\n'), 'X=1')).stdout).toBe('2.0\n');
  });

  test('standard input, --outputs and --json', async () => {
    const { stdout } = await formula77(['eval', '-f', '-', 'X=1', '--outputs', 'k', '--json'], {
      stdin: block,
    });
    expect(JSON.parse(stdout)).toEqual({ K: { type: 'integer', value: 4 } });
  });

  test('--declare needs no columns beside a fixed-form file', async () => {
    const file = scratchFile('a.f', fixed);
    expect((await evaluate('-f', file, 'X=1', '--declare', 'REAL K')).stdout).toBe('Y = 2.0\nK = 4.0\n');
  });

  test.each([
    ['a.txt', 'C = A + B\n      Y = C\n', 'give --form fixed or --form free'],
    ['a.f', `      Y = ${'X + '.repeat(20)}1\n`, '--columns 132 to read on or --columns 72'],
  ])('%s is ambiguous, and the help names the flag', async (name, text, help) => {
    expect((await evaluate('-f', scratchFile(name, text))).stderr).toContain(help);
  });

  test('an error names the file', async () => {
    const { status, stderr } = await evaluate('-f', scratchFile('bad.f', '      Y = X +* 1\n'));
    expect(status).toBe(1);
    expect(stderr).toMatch(/--> .*bad\.f:1:14\n/);
  });
});

describe('faults', () => {
  test('one stops the command and is shown', async () => {
    const { status, stdout, stderr } = await evaluate('1 + 1/X', 'X=0');
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(/^error\[division-by-zero\].*\n {2}1 \| 1 \+ 1\/X\n {4}\| +\^+\n/);
    expect(stderr).toContain('--faults continue');
  });

  test('--faults continue gives a value and a warning', async () => {
    const { status, stdout, stderr } = await evaluate('1/X', 'X=0', '--faults', 'continue');
    expect([status, stdout]).toEqual([0, 'Infinity\n']);
    expect(stderr).toMatch(/^warning\[division-by-zero\]/);
  });

  test('--json reports it as data', async () => {
    const { stderr } = await evaluate('SQRT(X)', 'X=-1', '--json');
    expect(JSON.parse(stderr)).toMatchObject({ severity: 'error', code: 'domain', span: { line: 1 } });
  });
});

test.each([
  [['eval', 'A+B', 'A=1'], 1, 'no value is given for B'],
  [['eval', 'LAT', 'LAT=51.5'], 1, 'LAT is INTEGER by its first letter, but "51.5" is not a whole number'],
  [['eval', 'X', 'X=1E39'], 1, "--declare 'DOUBLE PRECISION X'"],
  [['eval', 'X**-2', 'X=1'], 1, '--dialect f77-extended'],
  [['eval'], 2, 'no formula is given'],
  [['eval', '1', '+', '2'], 2, 'put the whole expression in quotes'],
  [['eval', 'X', 'X=1', 'x=2'], 2, 'X is given twice'],
  [['eval', '1', '--dialect', 'cobol'], 2, 'f77, f77-extended, basic'],
  [['eval', '1', '--dialet', 'basic'], 2, 'Did you mean --dialect?'],
  [['eval', '1', '--threads', '0'], 2, 'whole number'],
  [['eval', '1', '--types', 'X=float'], 2, 'NAME=TYPE'],
  [['eval', '1', '--print'], 2, '--print is for BASIC'],
  [['eval', '-f', 'absent.f'], 2, 'cannot read absent.f: no such file or directory'],
  [['evil'], 2, 'unknown command'],
])('%j exits with %i and says %s', async (args, status, words) => {
  expect(await formula77(args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
});

test.each([[[]], [['eval']], [['run']], [['check']]])('%j --help has examples', async (command) => {
  const { status, stdout } = await formula77([...command, '--help']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Examples:\n {2}formula77 /);
});

test.each([
  [{ tty: true }, true],
  [{ tty: true, env: { NO_COLOR: '1' } }, false],
  [{ tty: false }, false],
])('colour with %j: %s', async (setting, isColoured) => {
  expect((await formula77(['eval', '1+'], setting)).stderr.includes('\x1b[')).toBe(isColoured);
});
