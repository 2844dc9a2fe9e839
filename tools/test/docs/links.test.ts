import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { pages } from './pages.js';

function anchorsOf(file) {
  const headings = readFileSync(file, 'utf8').match(/^#+ .*/gm);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/^#+ |[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(pages)('the links of $path lead somewhere', ({ path, text }) => {
  const targets = [...text.matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, target]) => target);
  const broken = targets.filter((target) => {
    const [relative, anchor] = target.split('#');
    const file = fromRoot(relative === '' ? path : join(dirname(path), relative));
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('the README links to every page of the manual', () => {
  const { text } = pages.find(({ path }) => path === 'README.md');
  const manual = pages.map(({ path }) => path).filter((path) => path.startsWith('docs/'));
  expect(manual.filter((path) => !text.includes(`](${path})`))).toEqual([]);
});
