import { expect, test } from 'vitest';
import { formula77, scratchFile } from './command.js';

const explain = (...args) => formula77(['explain', ...args]);

test('draws the tree, and sends warnings to standard error', async () => {
  const { status, stdout, stderr } = await explain('1/2*X', 'X=3');
  expect(stdout).toMatchInlineSnapshot(`
    "Read as REAL(1/2)*X

    *                  real     0.0  0x00000000  6.1.4
    ├─ REAL (implied)  real     0.0  0x00000000  6.1.4
    │  └─ /            integer  0    0x00000000  6.1.5  <- JavaScript differs
    │     ├─ 1         integer  1    0x00000001  4.2
    │     └─ 2         integer  2    0x00000002  4.2
    └─ X               real     3.0  0x40400000  4.1.2

    X3.9-1978 4.1.2  X is REAL by its first letter
    X3.9-1978 4.2    a constant of type INTEGER
    X3.9-1978 6.1.4  INTEGER * REAL is REAL (Table 2)
    X3.9-1978 6.1.4  INTEGER is converted to REAL (Table 2)
    X3.9-1978 6.1.5  integer division truncates toward zero

    Value: 0.0
    Plain JavaScript parts from it at 1/2: it has 0.5 there, and ends with 1.5.
    Why: integer division truncates, but JavaScript keeps the fraction.
    "
  `);
  expect([status, stderr.split('\n')[0]]).toEqual([
    0,
    'warning[integer-division]: 1/2 is an integer division: it is 0 before it meets REAL',
  ]);
});

test('needs no inputs, and takes a leading minus', async () => {
  const { status, stdout } = await explain('-A**2');
  expect(status).toBe(0);
  expect(stdout).toContain('Read as -(A**2)');
  expect(stdout).toContain('The value depends on A.');
});

test('a fault is drawn, and sets the exit status', async () => {
  const { status, stdout } = await explain('LOG(X)', 'X=0');
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^LOG +real +none .*<- domain/m)]);
  expect((await explain('LOG(X)', 'X=0', '--faults', 'continue')).status).toBe(0);
});

test('--alternatives evaluates the other forms', async () => {
  const { stdout } = await explain('A + B + C', 'A=1E8', 'B=-1E8', 'C=1', '--alternatives');
  expect(stdout).toMatch(/^ {2}A \+ \(B \+ C\) {2}0\.0 {2}1065353216 ULP away$/m);
  expect(stdout).toMatch(/^ {2}B \+ A \+ C +1\.0 {2}the same$/m);
});

test('--json gives the explanation, with what JSON lacks as strings', async () => {
  const { stdout, stderr } = await explain('--json', 'X/Y', 'X=0.1', 'Y=0', '--faults', 'continue');
  const { value, nodes, divergence } = JSON.parse(stdout);
  expect([value, nodes.length, stderr]).toEqual(['Infinity', 3, '']);
  expect(divergence).toMatchObject({ node: 0, step: { value: 0.1 } });
});

test('an input is rounded once, from its digits', async () => {
  const { stdout } = await explain('--json', 'X', 'X=1.000000059604644775390626');
  expect(JSON.parse(stdout).nodes[0].bits).toBe('0x3F800001');
});

test('a long sum is cut short, and control characters are not passed on', async () => {
  const { stdout } = await explain(new Array(2000).fill('1').join('+'));
  expect(stdout.split('\n').length).toBeLessThan(100);
  expect(stdout).toContain('Value: 2000');
  expect((await explain('S', 'S=\x1b[2J', '--declare', 'CHARACTER*4 S')).stdout).not.toContain('\x1b');
});

test('an error in the formula', async () => {
  expect(await explain('1 +', 'X=1')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/^error\[syntax]/),
  });
});

const HALVE = `FUNCTION HALVE(X)
HALVE = X
DO WHILE (HALVE > 1)
  HALVE = HALVE/2
END DO
IF (HALVE < 0.7) HALVE = LOG(HALVE - 1)
END
`;

test('lists the statements that a routine ran', async () => {
  const file = scratchFile('halve.f90', HALVE);
  const { status, stdout } = await explain('-f', file, 'X=48');
  expect(status).toBe(0);
  expect(stdout.replace(file, 'halve.f90')).toMatchInlineSnapshot(`
    "2  HALVE = X             HALVE = 48.0  from X = 48.0
    3  DO WHILE (HALVE > 1)  6 turns
    3  │ HALVE > 1           .TRUE.        from HALVE = 48.0
       turn 1
    4  │ HALVE = HALVE/2     HALVE = 24.0  from HALVE = 48.0
    3  │ HALVE > 1           .TRUE.        from HALVE = 24.0
       turn 2
    4  │ HALVE = HALVE/2     HALVE = 12.0  from HALVE = 24.0
    3  │ HALVE > 1           .TRUE.        from HALVE = 12.0
       turn 3
    4  │ HALVE = HALVE/2     HALVE = 6.0   from HALVE = 12.0
    3  │ HALVE > 1           .TRUE.        from HALVE = 6.0
       │ (4 not shown)
       turn 6
    4  │ HALVE = HALVE/2     HALVE = 0.75  from HALVE = 1.5
    3  │ HALVE > 1           .FALSE.       from HALVE = 0.75
    6  IF (HALVE < 0.7)      .FALSE.       from HALVE = 0.75  <- JavaScript differs

    The row ran 16 statements.
    HALVE = 0.75
    Plain JavaScript parts from it at 0.7 (halve.f90:6): it has 0.7 there, not 0.699999988079071.
    Why: the literal is rounded to REAL, but JavaScript keeps a double.
    "
  `);
});

test('a routine with a fault, with no input, and as JSON', async () => {
  const file = scratchFile('halve.f90', HALVE);
  expect(await explain('-f', file, 'X=5')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/LOG\(HALVE - 1\) .*<- domain/),
  });
  expect((await explain('-f', file)).stdout).toBe('Nothing was run. Add X=VALUE to the command.\n');
  const { stdout } = await explain('-f', file, 'X=48', '--max-steps', '2', '--json');
  expect(JSON.parse(stdout).fault.code).toBe('step-limit');
  expect((await explain('-f', file, '--alternatives')).status).toBe(2);
});
