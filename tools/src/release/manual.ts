/** Copies the manual and the examples into a package, whose reader has no checkout. */
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { fromRoot } from '../paths.js';

export const MANUAL_FOLDERS = ['docs', 'examples'];

const LINK = /\[([^\]]*)\]\((?!https?:|#)([^)#\s]+)[^)\s]*\)/g;

export function stageManual(destination: string): void {
  for (const folder of MANUAL_FOLDERS)
    cpSync(fromRoot(folder), join(destination, folder), { recursive: true });
  const patterns = MANUAL_FOLDERS.map((folder) => `${folder}/**/*.md`);
  for (const page of globSync(patterns, { cwd: destination, absolute: true })) dropLinksOutside(page);
}

/** A link to a file that stays in the repository becomes its text. The package's README is not the repository's. */
function dropLinksOutside(page: string): void {
  const isShipped = (target: string): boolean =>
    !target.endsWith('../README.md') && existsSync(join(dirname(page), target));
  const text = readFileSync(page, 'utf8');
  writeFileSync(
    page,
    text.replace(LINK, (link, words, target) => (isShipped(target) ? link : words)),
  );
}
