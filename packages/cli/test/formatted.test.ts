// gfortran's READ is the reference for --format.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { isInstalled, run, scratchFile } from './command.js';

/** A FORMAT, the names that it reads (I and J are INTEGER), and the lines of one row. */
const cases = [
  ['(F8.2,I4)', 'A,I', '   12.50-100'],
  ['(F8.2,I4)', 'A,I', '    1250 1 2'],
  ['(BZ,F6.2,I4)', 'A,I', '  12   1  '],
  ['(2F5.1,I3)', 'A,B,I', '  1.5'],
  ['(3E8.2)', 'A,B,C', '  1.5+3   15E2   -1.5D-2'],
  ['(2P,F6.1,E8.1,-1PF5.0)', 'A,B,C', '  12.5  1.25E1   3.'],
  ['(2X,F3.0,T1,I2,TR3,F2.1,TL2,I2)', 'A,I,B,J', '1234567'],
  ['(F8.2,I4,F6.1)', 'A,I,B', '1.5,7,  25'],
  ['(I2,2(1X,F4.1))', 'I,A,B', ' 1  2.5  3.5'],
  ['(I2/2F4.1)', 'I,A,B', ' 1\n 2.5 3.5'],
  ['(I2,(2F4.1))', 'I,A,B,C,D', ' 1 2.5 3.5\n 4.5 5.5'],
  ['(5F4.1)', 'A,B', ' 1.0 2.0 3.0'],
  ['(ES10.3,G10.3E2,D10.3)', 'A,B,C', ' 1.234E+02 0.100E-01 0.123-100'],
  ['(F5.2,F5.2)', 'A,B', '  -.5    -'],
];

test.skipIf(!isInstalled('gfortran'))('fields have the values that gfortran reads', async () => {
  const statements = cases.flatMap(([format, names]) => [
    `READ (*, '${format}') ${names}`,
    `PRINT *, ${names}`,
  ]);
  const source = scratchFile(
    'read.f90',
    ['IMPLICIT DOUBLE PRECISION (A-H)', ...statements, 'END\n'].join('\n'),
  );
  execFileSync('gfortran', [source, '-o', `${source}.exe`]);
  const input = cases.map(([, , text]) => `${text}\n`).join('');
  const printed = execFileSync(`${source}.exe`, { input, encoding: 'utf8' }).trim().split('\n');
  for (const [at, [format, names, text]] of cases.entries()) {
    const { stdout, stderr } = await run('0', `${text}\n`, '--format', format, '--names', names, '--json');
    const values = Object.values(JSON.parse(stdout || stderr)).slice(0, -1);
    expect(values, format).toEqual(printed[at].trim().split(/\s+/).map(Number));
  }
});

test('the output has a blank between cells, and text stays text', async () => {
  const args = ['--format', '(A6,L2,F5.2)', '--names', 'S,P,X'];
  expect((await run('2*X', 'Café  T 1250\n007    F-1.50\n\n', ...args)).stdout).toBe(
    'Café true 12.50 25.0\n007 false -1.50 -3.0\n',
  );
});

test('a row that the file cuts short is refused', async () => {
  expect((await run('A', '1\n2\n3\n', '--format', '(F3.0)', '--names', 'A,B')).stderr).toMatch(
    /ends inside a row.*\n.*line 3/,
  );
});
