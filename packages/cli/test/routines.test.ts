import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { backends, formula77, scratchFolder } from './command.js';

const files = {
  'lib/polys.f': `
      SUBROUTINE POLYS(N, X, P)
      REAL P(0:N)
      INCLUDE 'start.cmn'
      P(0) = FIRST
      DO 10 K = 1, N
   10 P(K) = TIMES(P(K-1), X)
      END`,
  'lib/start.cmn': '      PARAMETER (FIRST = 1.)',
  'lib/times.f': `
      FUNCTION TIMES(A, B)
      IF (B .LT. 0.) STOP 'SIGN'
      TIMES = A*B
      END`,
  'lib/asks.f': `
      FUNCTION ASKS(X)
      IF (X .LT. 0.) READ (5, *) Y
      ASKS = X
      END`,
  'lib/notes.txt': 'No Fortran.',
  'more/count.F90': 'function kount(n)\n  do i = 1, n\n    k = k + STEP\n  end do\n  kount = k\nend',
  'show.f90': 'subroutine show(x)\n  y = 2*x\nend',
  'big.f90': `subroutine fill(a)\n  real a(3, 3)\n  a(1, 1) = 1\nend
    function vast(i, n)\n  real w(9000000)\n  do j = 1, n\n    w(j) = j\n  end do\n  vast = w(i)\nend`,
  'dot.f90': 'real a(2)\ny = a(1)*a(2)',
};

/** Runs the command with `@` standing for a folder that holds the files. */
async function inFolder(line, options) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const args = line.split(' ').map((arg) => arg.replace('@', folder));
  const { status, stdout, stderr } = await formula77(args, options);
  return { status, stdout: stdout.replaceAll(folder, '@'), stderr: stderr.replaceAll(folder, '@') };
}

test.each(backends)('runs the entry of a folder on %s, with an array as columns', async (backend) => {
  const line = `run -f @/lib --entry polys --shapes P=0:2 N=2 --backend ${backend}`;
  expect(await inFolder(line, { stdin: 'X\n2\n3\n' })).toEqual({
    status: 0,
    stdout: 'X,P(0),P(1),P(2)\n2,1.0,2.0,4.0\n3,1.0,3.0,9.0\n',
    stderr: 'note: this is not all FORTRAN 77, so it is read as f77-extended\n',
  });
  const dot = await inFolder(`run -f @/dot.f90 --backend ${backend}`, { stdin: 'A(2),a(1)\n2,3\n' });
  expect(dot.stdout).toBe('A(2),a(1),Y\n2,3,6.0\n');
});

test('an element may have units in its title, and a column beyond the bounds is not read', async () => {
  const { stdout } = await inFolder('run -f @/dot.f90 --results-only', {
    stdin: 'A(1) (m),A(2)[s],A(3)\n2,3,NA\n',
  });
  expect(stdout).toBe('Y\n6.0\n');
});

test.each([
  ['eval -f @/dot.f90 A(1)=1 A(3)=2', /no input A\(3\)\nnote: only 1 of the 2 elements of A are given/],
  ['run -f @/dot.f90 A(2)=1:2', /note: only 1 of the 2 elements of A are given/],
  ['eval -f @/show.f90 X=1', /note: the routine has no results: --outputs/],
  ['eval -f @/show.f90 @/dot.f90', /put -f before each Fortran file/],
  ['run -f @/show.f90 @/dot.f90 t.csv', /put -f before each Fortran file/],
])('%s says what is amiss', async (line, message) => {
  expect((await inFolder(line)).stderr).toMatch(message);
});

test.each(['throw', 'continue'])('under --faults %s a fault names its file and the calls', async (policy) => {
  const line = `run -f @/lib --entry POLYS --shapes P=0:1 N=1 --faults ${policy}`;
  const { stderr } = await inFolder(line, { stdin: 'X\n2\n-3\n' });
  expect(stderr).toMatch(/\[stop\]: the routine stopped: SIGN, in row 2\n/);
  expect(stderr).toContain('  --> @/lib/times.f:3:22\n  3 |       IF (B .LT. 0.) STOP');
  expect(stderr).toContain('  in TIMES, called at @/lib/polys.f:7\n');
});

test('says which routine and dialect it chose', async () => {
  const { stdout, stderr } = await inFolder('eval -f @/more -f @/lib -DSTEP=2 --uninitialized zero N=4');
  expect(stdout).toBe('KOUNT = 8\n');
  expect(stderr).toContain('note: this is not all FORTRAN 77, so it is read as f77-extended');
  expect(stderr).toContain('note: KOUNT is run, since it is the first routine: choose another with --entry');
});

test.each([
  ['eval -f @/more -D STEP --uninitialized zero --max-steps 3 N=9', /error\[step-limit\][\s\S]*--max-steps/],
  ['eval -f @/lib --entry ASKS X=1', /error\[unsupported\][\s\S]*--unsupported fault/],
  ['eval -f @/lib --entry ASKS --unsupported fault X=-1', /error\[unsupported\]/],
  ['eval -f @/lib --entry POLYS N=1 X=1', /--shapes P=/],
  ['eval -f @/lib/polys.f -f @/lib/times.f --shapes P=0:1 N=1 X=1', /start\.cmn/],
])('%s fails', async (line, message) => {
  expect(await inFolder(line)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
});

test.each([
  'eval -f @/lib --entry A --entry B',
  'eval X --entry A',
  'eval -f @/lib --shapes 0:4',
  'eval -f @/lib -D 1',
  'eval -f @/lib -f -',
  'eval -f @/absent',
])('%s is a wrong call', async (line) => {
  expect((await inFolder(line)).status).toBe(2);
});

test('an expression calls the routines of --declarations', async () => {
  const { stdout } = await inFolder('eval 1+TIMES(X,2.) X=3 --declarations @/lib --declare REAL\tX');
  expect(stdout).toBe('7.0\n');
});

test('a listing gives a long array one line, and tells of a row that would be too large', async () => {
  const { stdout } = await inFolder('check -f @/big.f90');
  expect(stdout).toContain('output  A  REAL array, A(1,1) to A(3,3)\n');
  expect(stdout).toMatch(/FUNCTION VAST.*\ncannot run: .*\(limit, @\/big.f90:/);
});

test('check lists the routines of a library, and what keeps any from running', async () => {
  const { status, stdout } = await inFolder('check -f @/lib');
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^FUNCTION ASKS {2}@\/lib\/asks.f:2\ncannot run: .*READ.*\(unsupported, @\/lib\/asks.f:3\)\n\n/,
  );
  expect(stdout).toContain(
    'FUNCTION TIMES  @/lib/times.f:2\ninput   A      REAL\ninput   B      REAL\noutput  TIMES  REAL\n',
  );
  expect(stdout).toContain('output  P  REAL array, needs --shapes\n');
  expect(stdout).toMatch(/2 of 3 routines can run/);
  expect((await inFolder('check -f @/lib --strict')).status).toBe(1);
  const { routines } = JSON.parse((await inFolder('check -f @/lib --json')).stdout);
  expect(routines.map(({ name }) => name)).toEqual(['ASKS', 'POLYS', 'TIMES']);
});
