/** Finds arrays that share memory with those that a batch writes. */

export interface Written {
  readonly name: string;
  readonly array: ArrayBufferView;
}

const endOf = (array: ArrayBufferView): number => array.byteOffset + array.byteLength;

export class WrittenMemory {
  /** Each list is in order of place. A block may have thousands of outputs in one buffer. */
  readonly #byBuffer = new Map<ArrayBufferLike, Written[]>();

  constructor(written: readonly Written[]) {
    for (const each of written) {
      const list = this.#byBuffer.get(each.array.buffer);
      if (list) list.push(each);
      else this.#byBuffer.set(each.array.buffer, [each]);
    }
    for (const list of this.#byBuffer.values()) list.sort((a, b) => a.array.byteOffset - b.array.byteOffset);
  }

  /** Two of the written arrays that overlap, if any do. */
  findClash(): [Written, Written] | undefined {
    for (const list of this.#byBuffer.values()) {
      const at = list.findIndex(
        (each, index) => index > 0 && each.array.byteOffset < endOf(list[index - 1].array),
      );
      if (at >= 0) return [list[at - 1], list[at]];
    }
    return undefined;
  }

  /** The first written array that overlaps this one. */
  findOn(array: ArrayBufferView): Written | undefined {
    const overlaps = (each: Written): boolean =>
      each.array.byteOffset < endOf(array) && array.byteOffset < endOf(each.array);
    return this.#byBuffer.get(array.buffer)?.find(overlaps);
  }
}

/** Whether each row of the one is the same memory as that row of the other, given that both have as many rows. */
export function liesExactlyOn(a: ArrayBufferView, b: ArrayBufferView): boolean {
  return a.byteOffset === b.byteOffset && a.byteLength === b.byteLength;
}
