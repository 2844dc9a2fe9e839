import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The absolute form of a path that is relative to the repository's root. */
export function fromRoot(...parts: string[]): string {
  return join(root, ...parts);
}
