/** The names that users may rely on: every package's exports, and the command's subcommands and flags. */
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProgram } from '@formula77/cli';
import { resolve } from 'import-meta-resolve';
import { parseSync } from 'oxc-parser';
import { layers } from './layers.js';

type Command = ReturnType<typeof createProgram>;

/** One line for each name, such as `formula77: compile` or `$ formula77 run: --output`. */
export async function currentSurface(): Promise<string[]> {
  const lines: string[] = [];
  for (const { folder, manifest } of layers) {
    for (const [subpath, entry] of Object.entries(manifest.exports ?? {})) {
      if (subpath.startsWith('./internal')) continue;
      const names = await exportsOf(pathToFileURL(join(folder, entry.default)).href);
      lines.push(...names.map((name) => `${posix.join(manifest.name, subpath)}: ${name}`));
    }
  }
  return [...lines, ...commandLines(createProgram(), '$')];
}

async function exportsOf(url: string): Promise<string[]> {
  const values = Object.keys(await import(url));
  const types = [...new Set(declaredNames(url))].filter((name) => !values.includes(name));
  return [...values.sort(), ...types.sort().map((name) => `type ${name}`)];
}

/** The names that the declaration file beside a module exports. */
function declaredNames(url: string): string[] {
  const text = readFileSync(new URL(url.replace(/\.js$/, '.d.ts')), 'utf8');
  const entries = parseSync('module.d.ts', text).module.staticExports.flatMap(({ entries }) => entries);
  return entries.flatMap(({ exportName, moduleRequest }) => {
    if (exportName.name !== null) return [exportName.name];
    return moduleRequest ? declaredNames(resolve(moduleRequest.value, url)) : [];
  });
}

function commandLines(command: Command, parent: string): string[] {
  const call = `${parent} ${command.name()}`;
  const flags = command.options.flatMap(({ short, long, argChoices = [] }) => [
    ...[short, long].filter((flag) => flag !== undefined),
    ...argChoices.map((choice) => `${long} ${choice}`),
  ]);
  return [
    call,
    ...flags.sort().map((flag) => `${call}: ${flag}`),
    ...command.commands.flatMap((subcommand) => commandLines(subcommand, call)),
  ];
}
