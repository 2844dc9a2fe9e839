import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { dataset, executable, formula77, isInstalled, run, scratchFile, scratchFolder } from './command.js';

const rows = (count) => '1.5\n'.repeat(count);
const command = `"${process.execPath}" "${executable}"`;
const shell = (script, ...args) => spawnSync('bash', ['-c', script, 'bash', ...args], { encoding: 'utf8' });

describe('-o', () => {
  test.each([
    ['out.csv', 'X;Y;RESULT\n1,5;2;1,5\n'],
    ['out.txt', 'X;Y;RESULT\n1,5;2;1,5\n'],
    ['out.TSV', 'X\tY\tRESULT\n1.5\t2\t1.5\n'],
    ['out.jsonl', '{"X":1.5,"Y":2,"RESULT":1.5}\n'],
  ])('%s', async (name, text) => {
    const path = join(scratchFolder(), name);
    expect((await run('X', 'X;Y\n1,5;2\n', '-o', path)).stdout).toBe('');
    expect(readFileSync(path, 'utf8')).toBe(text);
  });

  test.each([
    ['out.json', [], '{"X":1,"RESULT":1.0}\n', '--to json writes one array'],
    ['out.json', ['--to', 'json'], '[\n{"X":1,"RESULT":1.0}\n]\n', ''],
    ['out.res', [], 'X,RESULT\n1,1.0\n', 'names no format'],
    ['out.tsv.gz', [], 'X\tRESULT\n1\t1.0\n', ''],
  ])('%s with %j', async (name, args, text, note) => {
    const path = join(scratchFolder(), name);
    expect((await run('X', 'X\n1\n', '-o', path, ...args)).stderr).toContain(note);
    expect(String(name.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path))).toBe(text);
  });

  test.each(['npy', 'mat', 'rds', 'xlsx.gz'])('.%s is refused', async (ending) => {
    expect((await run('X', 'X\n1\n', '-o', join(scratchFolder(), `t.${ending}`))).status).toBe(2);
  });

  test('may be the input, through a link, and keeps its mode', async () => {
    const path = scratchFile('t.csv', 'X\n1\n');
    const link = join(dirname(path), 'link.csv');
    chmodSync(path, 0o640);
    symlinkSync('t.csv', link);
    await run('X', '', link, '-o', link);
    expect(readFileSync(path, 'utf8')).toBe('X,RESULT\n1,1.0\n');
    expect([statSync(path).mode & 0o777, lstatSync(link).isSymbolicLink()]).toEqual([0o640, true]);
  });

  const expectUntouched = (path, text) => {
    expect(readFileSync(path, 'utf8') === text).toBe(true);
    expect(readdirSync(dirname(path))).toEqual(['t.csv']);
  };

  test('a late fault loses nothing', async () => {
    const table = `X\n${rows(100_000)}0\n`;
    const path = scratchFile('t.csv', table);
    expect((await run('1/X', '', path, '-o', path)).status).toBe(1);
    expectUntouched(path, table);
  });

  test('a write that fails loses nothing', () => {
    const table = `X\n${rows(10_000)}`;
    const path = scratchFile('t.csv', table);
    const { status, stderr } = shell(`ulimit -f 8; ${command} run X "$1" -o "$1"`, path);
    expect(status).toBe(1);
    expect(stderr).toMatch(/cannot write .*t\.csv: file too large\n.*is as it was/);
    expectUntouched(path, table);
  });

  test('Ctrl-C loses nothing', async () => {
    const path = scratchFile('t.csv', 'old');
    const child = spawn(process.execPath, [executable, 'run', 'X', '-o', path]);
    onTestFinished(() => void child.kill());
    child.stdin.write(`X\n${rows(1000)}`);
    await expect.poll(() => readdirSync(dirname(path)).length, { timeout: 120_000 }).toBe(2);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expectUntouched(path, 'old');
  });

  test('a folder that is not there', async () => {
    const { status, stderr } = await run('X', 'X\n1\n', '-o', join(scratchFolder(), 'absent/t.csv'));
    expect([status, stderr]).toEqual([1, expect.stringContaining('no such file or directory')]);
  });

  test.skipIf(!existsSync('/dev/full'))('a full disk', async () => {
    expect((await run('X', 'X\n1\n', '-o', '/dev/full')).stderr).toContain('no space left on device');
  });
});

describe('a file that the shell has opened', () => {
  test('a full disk under it is reported', () => {
    const { status, stderr } = shell(
      `ulimit -f 8; ${command} run X "$1" > "$1.out"`,
      scratchFile('t.csv', `X\n${rows(2000)}`),
    );
    expect([status, stderr]).toEqual([1, 'error[file]: cannot write standard output: file too large\n']);
  });

  test.each([
    ['/dev/fd/1', ''],
    ['/dev/stderr', '2>&1'],
    ['/dev/fd/3', '3>&1'],
  ])('-o %s keeps what others write to it', (output, redirection) => {
    const path = scratchFile('t.csv', 'X\n1\n');
    shell(`{ echo before; ${command} run X "$1" -o ${output} ${redirection}; echo after; } > "$1.log"`, path);
    expect(readFileSync(`${path}.log`, 'utf8')).toBe('before\nX,RESULT\n1,1.0\nafter\n');
  });
});

test.each([[['--to', '\x1b[2J']], [['--json']], [['--\x9b2J']], [['\u202ea.csv']]])(
  'no control character reaches a message: %j',
  async (args) => {
    const { stderr } = await run('X', 'X\n\x9b2J\x7f\n', ...args);
    expect(stderr).toMatch(/^(?:[ -~\n\uFFFD])+$/);
  },
);

test('a terminal gets aligned columns, unless a format is named', async () => {
  const stdin = 'site,X\n東京,1.50\n"a\x1b",\nReykjavík,-20\n';
  expect((await formula77(['run', '2*X'], { stdin, tty: true })).stdout.split('\n')).toEqual([
    'site          X  RESULT',
    '東京       1.50     3.0',
    'a\uFFFD           NA      NA',
    'Reykjavík   -20   -40.0',
    '',
  ]);
  expect((await formula77(['run', 'X', '--to', 'csv'], { stdin: 'X\n1\n', tty: true })).stdout).toBe(
    'X,RESULT\n1,1.0\n',
  );
});

test('an endless table streams, and a closed pipe ends the run quietly', () => {
  const { stdout, stderr } = shell(
    `(echo X; yes 1) 2>/dev/null | ${command} run X+1 | head -2; echo "\${PIPESTATUS[1]}"`,
  );
  expect([stdout, stderr]).toEqual(['X,RESULT\n1,2.0\n0\n', '']);
});

test('a long run shows its progress on a terminal, and clears it', async () => {
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
  const args = ['run', 'X', scratchFile('t.csv', `X\n${rows(100)}`), '-o', join(scratchFolder(), 'out.csv')];
  const { stderr } = await formula77(args, { tty: true });
  expect(stderr.split('\r\x1b[K')).toEqual(['', expect.stringMatching(/^100 rows, 100% of /), '']);
  expect((await formula77(args)).stderr).toBe('');
});

test.skipIf(!isInstalled('parallel'))('a run split by GNU parallel gives the same bytes', async () => {
  const table = dataset('seattle-weather.csv');
  const script = `
    head -1 "$1" | ${command} run "$2"
    parallel --will-cite --pipe --keep-order --header : --block 16k --jobs 2 --quote ${command} run "$2" --omit-header < "$1"`;
  const formula = 'EXP(TEMP_MAX/10)*WIND';
  const split = spawnSync('bash', ['-c', script, 'bash', table, formula], {
    env: { ...process.env, PARALLEL_HOME: scratchFolder() },
  });
  const whole = await run(formula, '', table);
  expect(statSync(table).size).toBeGreaterThan(2 * 16_000);
  expect([whole.status, split.stdout.toString()]).toEqual([0, whole.stdout]);
});
