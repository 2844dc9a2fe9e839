/** The lines typed in earlier sessions. */

import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cannotWrite } from '../errors.js';
import type { Terminal } from '../terminal.js';

export const HISTORY_SIZE = 1000;

export class History {
  #file: string | undefined;

  /** FORMULA77_HISTORY names the file. If it is empty, nothing is kept. */
  constructor(private readonly terminal: Terminal) {
    const { FORMULA77_HISTORY, HOME, USERPROFILE } = terminal.streams.env;
    const home = HOME ?? USERPROFILE;
    this.#file = (FORMULA77_HISTORY ?? (home && join(home, '.formula77_history'))) || undefined;
  }

  /** The latest first, as readline wants them. */
  load(): string[] {
    const lines = this.#read();
    const recent = lines.slice(-HISTORY_SIZE);
    if (lines.length > 2 * HISTORY_SIZE) this.#write(writeFileSync, `${recent.join('\n')}\n`);
    return recent.reverse();
  }

  /** Appends, so that two prompts at once lose none of each other's lines. */
  add(line: string): void {
    this.#write(appendFileSync, `${line}\n`);
  }

  #read(): string[] {
    try {
      return this.#file === undefined ? [] : readFileSync(this.#file, 'utf8').split('\n').filter(Boolean);
    } catch {
      // There is none yet. Any other trouble shows at the first write.
      return [];
    }
  }

  #write(write: typeof appendFileSync, text: string): void {
    if (this.#file === undefined) return;
    try {
      write(this.#file, text, { mode: 0o600 });
    } catch (error) {
      this.terminal.report(
        'warning',
        cannotWrite(this.#file, error, 'no history is kept; FORMULA77_HISTORY names another file').problem,
      );
      this.#file = undefined;
    }
  }
}
