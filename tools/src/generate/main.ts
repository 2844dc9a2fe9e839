/** `npm run generate -- [--check] [TARGET...]`: writes the files that the modules in targets/ derive. */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { fromRoot } from '../paths.js';

export interface GeneratedFile {
  /** Relative to the repository's root. */
  readonly path: string;
  readonly text: string;
}

interface Target {
  generate(): GeneratedFile[] | Promise<GeneratedFile[]>;
}

function allTargets(): string[] {
  return readdirSync(fromRoot('tools/src/generate/targets')).map((file) => basename(file, '.ts'));
}

function isCurrent({ path, text }: GeneratedFile): boolean {
  return existsSync(fromRoot(path)) && readFileSync(fromRoot(path), 'utf8') === text;
}

function write({ path, text }: GeneratedFile): void {
  mkdirSync(dirname(fromRoot(path)), { recursive: true });
  writeFileSync(fromRoot(path), text);
  console.log(`wrote ${path}`);
}

function reportStale({ path }: GeneratedFile): void {
  console.error(`${path} is stale: run "npm run generate"`);
  process.exitCode = 1;
}

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
for (const name of positionals.length > 0 ? positionals : allTargets()) {
  const target: Target = await import(`./targets/${name}.js`);
  const stale = (await target.generate()).filter((file) => !isCurrent(file));
  stale.forEach(values.check ? reportStale : write);
}
