import { counted } from '../errors.js';
import type { Terminal } from '../terminal.js';
import type { RunFlags } from './flags.js';
import type { ByteSource } from './source.js';

/** In milliseconds. A short run shows nothing. */
const DELAY = 1000;
const INTERVAL = 200;

/** A line on the terminal that says how far a long run has come. */
export class Progress {
  #due: number;

  constructor(
    private readonly terminal: Terminal,
    private readonly input: ByteSource | undefined,
    { output = '-', json, quiet }: RunFlags,
  ) {
    const { stdout, stderr, env } = terminal.streams;
    const rowsFillTheScreen = output === '-' && stdout.isTTY;
    const isWanted = stderr.isTTY && env.TERM !== 'dumb' && !rowsFillTheScreen && !json && !quiet;
    this.#due = isWanted ? Date.now() + DELAY : Infinity;
  }

  show(rows: number): void {
    if (Date.now() < this.#due) return;
    this.#due = Date.now() + INTERVAL;
    this.terminal.progress(counted(rows, 'row') + (this.input ? `, ${shareRead(this.input)}` : ''));
  }
}

function shareRead({ name, position, size }: ByteSource): string {
  const share = size ? `${Math.floor((100 * position) / size)}%` : `${Math.round(position / 2 ** 20)} MB`;
  return `${share} of ${name}`;
}
