/** A set of a draft's nodes, as bits. A large routine has thousands of them, each with hundreds of members. */
import type { DraftNode } from '../control/paths.js';

export class NodeSet {
  /** By the node's index over 16. That many bits stay a small integer to V8. */
  readonly #words = new Map<number, number>();

  has({ index }: DraftNode): boolean {
    return ((this.#words.get(index >> 4) ?? 0) & (1 << (index & 15))) !== 0;
  }

  add({ index }: DraftNode): void {
    this.#words.set(index >> 4, (this.#words.get(index >> 4) ?? 0) | (1 << (index & 15)));
  }
}
