/** The statements that a row has run, as far as they are worth keeping. Its memory is bounded. */
import type { Type, Value } from '@formula77/operations';
import type { Site } from './events.js';

export interface Access {
  readonly name: string;
  readonly type: Type;
  readonly value: Value;
}

/** One run of a statement, or the start of a turn. */
export interface Entry {
  readonly site: Site;
  readonly depth: number;
  /** Its place among all entries, and the count of statements before it. A turn is no statement. */
  readonly serial: number;
  readonly statementsBefore: number;
  readonly turn: number | undefined;
  readonly reads: Access[];
  readonly writes: Access[];
  writeCount: number;
  turns?: number;
  decision?: Omit<Access, 'name'>;
}

const MOST_KEPT = 500;

const inOrderOfTime = (a: Entry, b: Entry): number => a.serial - b.serial;

export class Log {
  statementsRun = 0;
  #serial = 0;
  #entries: Entry[] = [];
  readonly #pinned = new Set<Entry>();

  add(site: Site, depth: number, turn?: number): Entry {
    if (this.#entries.length === 4 * MOST_KEPT) this.#thinOut();
    const [serial, statementsBefore] = [this.#serial++, this.statementsRun];
    const entry = { site, depth, serial, statementsBefore, turn, reads: [], writes: [], writeCount: 0 };
    if (turn === undefined) this.statementsRun++;
    this.#entries.push(entry);
    return entry;
  }

  /** Forgets an entry and all that came after it. */
  dropFrom({ serial }: Entry): void {
    while ((this.#entries.at(-1)?.serial ?? -1) >= serial) this.#entries.pop();
  }

  /** Keeps these, whatever else is dropped. */
  pin(entries: readonly Entry[]): void {
    for (const entry of entries) this.#pinned.add(entry);
  }

  kept(): Entry[] {
    this.#thinOut();
    return [...new Set([...this.#entries, ...this.#pinned])].sort(inOrderOfTime);
  }

  /** The deepest go first, and of those the latest, so that the outline of the run remains. */
  #thinOut(): void {
    const byWorth = this.#entries.sort((a, b) => a.depth - b.depth || inOrderOfTime(a, b));
    this.#entries = byWorth.slice(0, MOST_KEPT).sort(inOrderOfTime);
  }
}
