/** The files that may be included, and the work that expanding all of them together may take. */
import { MAX_EXPANSION_WORK } from '../limits.js';
import type { Source } from '../source.js';
import { expandedTooFar, Refusal } from './messages.js';

/** A path without `.` and `..`, with `/` between its parts. */
function normalized(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[/\\]/)) {
    if (part === '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/');
}

function lastPart(path: string): string {
  return normalized(path).split('/').at(-1)?.toLowerCase() ?? '';
}

export class Shelf {
  /** Those that something has included. */
  readonly included = new Set<Source>();
  readonly #byLastPart = new Map<string, { readonly path: string; readonly source: Source }[]>();
  #work = 0;

  constructor(sources: readonly Source[]) {
    for (const source of sources) {
      const path = normalized(source.file ?? '');
      const namesakes = this.#byLastPart.get(lastPart(path)) ?? [];
      namesakes.push({ path, source });
      this.#byLastPart.set(lastPart(path), namesakes);
    }
  }

  /** Looks beside the including file, then for a path that ends so, then for the last part in any case. */
  take(name: string, includer: Source): Source | undefined {
    const namesakes = this.#byLastPart.get(lastPart(name)) ?? [];
    const beside = normalized(`${includer.file ?? ''}/../${name}`);
    const ending = `/${normalized(name)}`;
    this.spend(namesakes.length);
    const found =
      namesakes.find(({ path }) => path === beside) ??
      namesakes.find(({ path }) => `/${path}`.endsWith(ending)) ??
      namesakes.at(0);
    if (found) this.included.add(found.source);
    return found?.source;
  }

  spend(characters: number): void {
    this.#work += characters;
    if (this.#work > MAX_EXPANSION_WORK) throw new Refusal(expandedTooFar());
  }
}
