/**
 * Joins a package's modules into a file for each entry point, since Node spends far longer finding and
 * loading a small module than running it. Other packages stay imports, and tsc adds the declarations.
 */
import { readFileSync } from 'node:fs';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const targets = Object.values({ ...manifest.exports, ...manifest.imports }).flatMap(Object.values);
const entries = targets.flatMap((target) => target.match(/^\.\/dist\/(.*)\.js$/)?.[1] ?? []);
// The command's script imports dist/main.js, which the package does not export.
if (manifest.bin) entries.push('main');

export default {
  input: Object.fromEntries(entries.map((entry) => [entry, `./src/${entry}.ts`])),
  external: (name, _importer, isResolved) => !isResolved && !name.startsWith('.'),
  platform: 'neutral',
  output: { dir: 'dist', cleanDir: true, chunkFileNames: '[name].js', minifyInternalExports: false },
};
