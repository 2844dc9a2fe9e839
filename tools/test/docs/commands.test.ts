/** Runs the docs' command lines and transcripts on a copy of examples/. */
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createProgram } from '@formula77/cli';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { blocksIn, pages } from './pages.js';

function shell(script) {
  const folder = mkdtempSync(join(tmpdir(), 'formula77-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(fromRoot('examples'), join(folder, 'examples'), { recursive: true });
  const env = { ...process.env, NODE: process.execPath, CLI: fromRoot('packages/cli/bin/formula77.js') };
  const command = `formula77() { "$NODE" "$CLI" "$@" 2>&1; }\n${script}`;
  return spawnSync('bash', ['-e', '-o', 'pipefail', '-c', command], { cwd: folder, env, encoding: 'utf8' });
}

// packages/cli/test holds a run under GNU parallel to that of one process.
const scripts = blocksIn('sh').filter(({ code }) => /^formula77 /m.test(code) && !code.includes('parallel'));
const transcripts = blocksIn('console').filter(({ code }) => code.startsWith('$ '));

describe.skipIf(spawnSync('bash', ['--version']).status !== 0)('in bash', () => {
  test.each(scripts)('$place succeeds', ({ code }) => {
    const { status, stdout, stderr } = shell(code);
    expect(status, stdout + stderr).toBe(0);
  });

  test.each(transcripts)('$place prints what it shows', ({ code }) => {
    const [command, ...output] = code.split('\n');
    expect(shell(command.slice('$ '.length)).stdout).toBe(output.join('\n'));
  });
});

test("the README's Fortran is that of the example", () => {
  const [{ code }] = blocksIn('fortran');
  expect(readFileSync(fromRoot('examples/wet-bulb.f'), 'utf8')).toContain(code);
});

test('the manual names every flag', () => {
  const manual = pages.map(({ text }) => text).join('\n');
  const flags = createProgram().commands.flatMap(({ options }) => options.map((option) => option.flags));
  const isNamed = (flag) =>
    flag.match(/-[\w-]+/g).some((spelling) => new RegExp(`[\` ]${spelling}[\` ]`).test(manual));
  expect(flags.filter((flag) => !isNamed(flag))).toEqual([]);
});
