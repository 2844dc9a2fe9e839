/** Reads lists of workloads: formulas as in cases/workloads.json, and routines as in cases/timed/index.json. */
import { readFileSync } from 'node:fs';
import { basename, dirname, parse, resolve } from 'node:path';
import type { Workload } from './workload.js';

interface ListedRoutine extends Pick<Workload, 'type' | 'inputs'> {
  /** Relative to the list. The first names the workload, and a module comes before its users. */
  readonly file: string | readonly string[];
  readonly entry: string;
  readonly module?: string;
  readonly name?: string;
}

type Listed = Workload | ListedRoutine;

function isWhole(listed: Listed): boolean {
  const own = 'file' in listed ? [listed.entry] : [listed.name, listed.kind, listed.source];
  return [listed.type, listed.inputs, ...own].every(Boolean);
}

function readRoutine({ file, entry, module, name, type, inputs }: ListedRoutine, folder: string): Workload {
  const paths = [file].flat().map((path) => resolve(folder, path));
  const files = paths.map((path) => ({ name: basename(path), text: readFileSync(path, 'utf8') }));
  return {
    name: name ?? parse(paths[0]).name,
    kind: 'routine',
    type,
    source: `${entry}(${Object.keys(inputs).join(', ')})`,
    routine: { entry, module, files },
    inputs,
  };
}

export function readWorkloads(file: string): Workload[] {
  const list: Listed[] = JSON.parse(readFileSync(file, 'utf8'));
  if (!Array.isArray(list) || !list.every(isWhole)) {
    throw new Error(
      `${file} must be a list of formulas, { name, kind, type, source, inputs }, ` +
        'or of routines, { file, entry, type, inputs }.',
    );
  }
  return list.map((listed) => {
    const workload = 'file' in listed ? readRoutine(listed, dirname(file)) : listed;
    const inputs = Object.entries(workload.inputs).map(([name, range]) => [name.toUpperCase(), range]);
    return { ...workload, inputs: Object.fromEntries(inputs) };
  });
}
