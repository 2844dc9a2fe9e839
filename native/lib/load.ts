/** Loads prebuilds/PLATFORM-ARCH/formula77.node, or says why it cannot. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as zlib from 'node:zlib';
import type { Column } from '@formula77/tape';
import { platformName } from '../platform.js';
import { tapeVersion } from './encode.js';

type Run<Result> = (
  program: number,
  rows: number,
  firstRow: number,
  threads: number,
  inputs: readonly Column[],
  tables: readonly Column[],
  outputs: readonly Column[],
  status: Uint8Array | undefined,
  stopsAtFault?: boolean,
) => Result;

/** Check, count and row for each tally. */
export type PackedTallies = Float64Array | undefined;

/** A job off the event loop. Once it is cancelled it writes no output, and a graph's job ends soon. */
export interface Running {
  readonly tallies: Promise<PackedTallies>;
  readonly cancel: () => void;
}

/** What src/binding/addon.cpp exports. Each function throws a TypeError for arguments that it refuses. */
export interface Addon {
  readonly tapeVersion: string;
  readonly bestIsa: number;
  checkTape(words: Int32Array): void;
  /** Gives the number of a new program, which lasts until it is released. */
  create(exact: Int32Array, screening: Int32Array, isa: number, generate: number, split: number): number;
  createGraph(words: Int32Array, isa: number, generate: number, split: number, stripRows?: number): number;
  release(program: number): void;
  hasGeneratedCode(program: number): boolean;
  /** Makes a long array that has not been written yet quicker to fill. */
  prepareOutput(output: Column): void;
  narrow(from: ArrayLike<unknown>, to: Column): boolean;
  readonly run: Run<PackedTallies>;
  readonly runAsync: Run<Running>;
}

const REBUILD = 'run "node native/build.mjs" in a checkout, which needs Python and a C++20 compiler';
const REINSTALL = `Install the package again, or ${REBUILD}`;

function unavailable(cause: string, remedy: string): Error {
  return new Error(`the native addon for ${platformName()} ${cause}. ${remedy}`);
}

function requirePresent(path: string): void {
  if (existsSync(path)) return;
  const failure = join(dirname(path), 'failure.txt');
  const cause = existsSync(failure)
    ? `is missing, because it could not be built (${readFileSync(failure, 'utf8')})`
    : `is missing: there is no ${path}`;
  throw unavailable(cause, `To build it, ${REBUILD}`);
}

/** The system's loader trusts the file, and a truncated one would end the process with a bus error. */
function requireIntact(path: string): void {
  const binary = readFileSync(path);
  const checksumFile = `${path}.crc32`;
  if (!existsSync(checksumFile) || zlib.crc32(binary) === Number(readFileSync(checksumFile, 'utf8'))) return;
  throw unavailable(
    `is corrupt or truncated: ${path} does not match its checksum`,
    `${REINSTALL}. If you signed or stripped it yourself, delete ${checksumFile}`,
  );
}

function open(path: string): Partial<Addon> {
  const module = { exports: {} };
  try {
    process.dlopen(module, path);
  } catch (error) {
    const cause = `is corrupt, or was built for another system, or addons are forbidden (${(error as Error).message})`;
    throw unavailable(cause, REINSTALL);
  }
  return module.exports;
}

/** Throws an error that names the platform, the cause and the remedy. */
export function loadAddon(): Addon {
  const path = join(
    dirname(fileURLToPath(import.meta.url)),
    '..',
    'prebuilds',
    platformName(),
    'formula77.node',
  );
  requirePresent(path);
  requireIntact(path);
  const addon = open(path);
  if (addon.tapeVersion !== tapeVersion()) {
    throw unavailable(
      'was built for another tape version than that of @formula77/tape',
      `Install versions of the two packages that were released together, or ${REBUILD}`,
    );
  }
  return addon as Addon;
}
