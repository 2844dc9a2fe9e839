import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from '../paths.js';

/** What the release tools read of a package.json. */
export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
  readonly files?: readonly string[];
  readonly bin?: Readonly<Record<string, string>>;
  readonly exports?: Readonly<Record<string, { readonly types: string; readonly default: string }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly [field: string]: unknown;
}

export interface Package {
  /** An absolute path. */
  readonly folder: string;
  readonly manifest: Manifest;
}

export function readPackage(folder: string): Package {
  return { folder, manifest: JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) };
}

export const facade: Package = readPackage(fromRoot('packages/formula77'));
export const command: Package = readPackage(fromRoot('packages/cli'));

/** The published packages, lowest first. Each may depend only on those before it. */
export const layers: readonly Package[] = [
  readPackage(fromRoot('packages/syntax')),
  readPackage(fromRoot('packages/elementary')),
  readPackage(fromRoot('packages/operations')),
  readPackage(fromRoot('packages/math')),
  readPackage(fromRoot('packages/types')),
  readPackage(fromRoot('packages/tape')),
  readPackage(fromRoot('packages/evaluator')),
  readPackage(fromRoot('native')),
  readPackage(fromRoot('packages/analysis')),
  facade,
  readPackage(fromRoot('packages/builder')),
  command,
];

export function dependencyNames({ manifest }: Package): string[] {
  return Object.keys(manifest.dependencies ?? {});
}
