/** Files may import each other in a circle only where the grammar is recursive. */
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const root = new URL('../src/', import.meta.url);
const files = readdirSync(root, { recursive: true })
  .map((file) => String(file).replaceAll('\\', '/'))
  .filter((file) => file.endsWith('.ts'));

/** Imports of types alone are gone at run time. */
function importsOf(file) {
  const text = readFileSync(new URL(file, root), 'utf8');
  const paths = text.matchAll(/^(?:import|export) (?!type )[^;]*? from '(\.[^']*)\.js'/gm);
  return Array.from(paths, ([, path]) => posix.join(posix.dirname(file), `${path}.ts`));
}

const imports = new Map(files.map((file) => [file, importsOf(file)]));

function reachesItself(file) {
  const reached = new Set(imports.get(file));
  for (const each of reached) for (const next of imports.get(each)) reached.add(next);
  return reached.has(file);
}

test('only the parts of an expression that hold expressions lie in a circle', () => {
  expect(files.filter(reachesItself).sort()).toEqual([
    'fortran/arrays/constructors.ts',
    'fortran/arrays/index.ts',
    'fortran/derived/components.ts',
    'fortran/expressions/expressions.ts',
    'fortran/expressions/specifiers.ts',
  ]);
});
