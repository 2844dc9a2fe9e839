import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { nativeStatus } from 'formula77';
import { onTestFinished } from 'vitest';
import { main } from '../dist/main.js';

export const executable = fileURLToPath(new URL('../bin/formula77.js', import.meta.url));

/** Runs the command in this process. `stdin` is a text, bytes, or an iterable of the pieces that a pipe gives. */
export async function formula77(args, { stdin = '', tty = false, env = {} } = {}) {
  const pieces = typeof stdin === 'string' || stdin instanceof Uint8Array ? [Buffer.from(stdin)] : stdin;
  const [stdout, stderr] = [collector(tty), collector(tty)];
  const status = await main(args, { stdin: Readable.from(pieces), stdout, stderr, env });
  const bytes = Buffer.concat(stdout.chunks);
  return { status, stdout: bytes.toString(), stderr: Buffer.concat(stderr.chunks).toString(), bytes };
}

function collector(isTTY) {
  const chunks = [];
  const write = (chunk, _, done) => {
    chunks.push(Buffer.from(chunk));
    done();
  };
  return Object.assign(new Writable({ write }), { chunks, isTTY });
}

/** A folder that lasts as long as the current test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'formula77-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

/** `formula77 run` on a table that is piped in. */
export function run(formula, table, ...args) {
  return formula77(['run', formula, ...args], { stdin: table });
}

export function example(name) {
  return fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));
}

/** A file of the npm package vega-datasets, whose main module only knows how to download them. */
export function dataset(name) {
  return fileURLToPath(new URL(`../node_modules/vega-datasets/data/${name}`, import.meta.url));
}

export function isInstalled(tool) {
  return spawnSync(tool, ['--version']).status === 0;
}

/** The backends that this machine has. */
export const backends = nativeStatus().available ? ['js', 'native'] : ['js'];

export function tableCase(name) {
  return fileURLToPath(new URL(`../../../cases/tables/${name}`, import.meta.url));
}

/** A Python that has pyarrow: the one that .ci/run installs, or the machine's. */
export function findPyarrow() {
  const installed = fileURLToPath(new URL('../../../.toolchain/pyarrow/bin/python', import.meta.url));
  return [installed, 'python3'].find((python) => spawnSync(python, ['-c', 'import pyarrow']).status === 0);
}
