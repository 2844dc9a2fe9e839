/** The elementary functions in C++: a header for each module that packages/math/src/routines.ts reaches. */
import type { GeneratedFile } from '../main.js';
import { header } from '../translator/header.js';
import { Source } from '../translator/source.js';

export function generate(): GeneratedFile[] {
  const files: GeneratedFile[] = [];
  // Iterating over a set also visits what is added on the way.
  const names = new Set(['routines']);
  for (const name of names) {
    const source = new Source(name);
    for (const dependency of source.dependencies) names.add(dependency);
    files.push({ path: `native/src/math/generated/${name}.h`, text: header(source) });
  }
  return files;
}
