import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { fromRoot } from '../../dist/paths.js';

const patterns = ['*.md', '{cases,docs,examples,native}/*.md', 'packages/*/README.md'];

export const pages = globSync(patterns, { cwd: fromRoot(), ignore: ['**/CHANGELOG.md'] })
  .sort()
  .map((path) => ({ path, text: readFileSync(fromRoot(path), 'utf8') }));

/** The fenced blocks in one language, each with its page and line. */
export function blocksIn(language) {
  const fence = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms');
  return pages.flatMap(({ path, text }) =>
    [...text.matchAll(fence)].map(({ 1: code, index }) => ({
      place: `${path}:${text.slice(0, index).split('\n').length}`,
      code,
    })),
  );
}
