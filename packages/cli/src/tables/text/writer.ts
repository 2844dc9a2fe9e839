import type { Chunk, Results, Writer, WriterPlan } from '../table.js';
import { TextBuffer } from './buffer.js';

/** What the formats with a line for each row have in common. */
export abstract class TextWriter implements Writer {
  protected readonly buffer = new TextBuffer();

  constructor(protected readonly plan: WriterPlan) {
    if (plan.flags.bom) this.buffer.text('\uFEFF');
  }

  protected abstract writeRow(chunk: Chunk, results: Results, row: number): void;

  async write(chunk: Chunk, results: Results): Promise<void> {
    for (let row = 0; row < chunk.length; ) {
      row = this.#fillBuffer(chunk, results, row);
      await this.buffer.flush(this.plan.sink);
    }
  }

  #fillBuffer(chunk: Chunk, results: Results, from: number): number {
    let row = from;
    while (row < chunk.length && !this.buffer.isFull) this.writeRow(chunk, results, row++);
    return row;
  }

  finish(): Promise<void> {
    return this.buffer.flush(this.plan.sink);
  }
}
