/** The elementary functions as C++ headers, their common paths as straight JavaScript, and their vector form. */
import { readFileSync } from 'node:fs';
import { flatModule, header, Library, SOURCE_DIRECTORY, vectorModule } from '@formula77/translator';
import { fromRoot } from '../../paths.js';
import type { GeneratedFile } from '../main.js';

export function generate(): GeneratedFile[] {
  const library = new Library((name) => readFileSync(fromRoot(SOURCE_DIRECTORY, `${name}.ts`), 'utf8'));
  const headers = library.sources.map((source) => ({
    path: `native/src/math/generated/${source.name}.h`,
    text: header(source),
  }));
  return [
    ...headers,
    { path: `${SOURCE_DIRECTORY}/generated/flat.ts`, text: flatModule(library) },
    { path: `${SOURCE_DIRECTORY}/generated/vector.ts`, text: vectorModule(library) },
  ];
}
