/** A column as a caller holds it: one array, or the many that an Arrow column is made of. */

/** Arrow's bitmaps: bit `offset + n`, counted from the low end of each byte, belongs to value `n`. */
export interface Bitmap {
  readonly bytes: Uint8Array;
  readonly offset: number;
}

export interface Chunk {
  /** One element for each value, or two for a complex value that is given as numbers. */
  readonly elements: ArrayLike<unknown>;
  /** The number of values. */
  readonly count: number;
  /** Where a bit is clear the value is null, whatever its element holds. */
  readonly validity?: Bitmap;
}

export function bitAt({ bytes, offset }: Bitmap, index: number): number {
  return (bytes[(offset + index) >>> 3] >> ((offset + index) & 7)) & 1;
}

/** Visits each clear bit from `first` up to `end`. It passes over a full byte at once. */
export function forEachClearBit(
  bitmap: Bitmap,
  first: number,
  end: number,
  visit: (index: number) => void,
): void {
  const { bytes, offset } = bitmap;
  for (let index = first; index < end; index++) {
    const bit = offset + index;
    if (bytes[bit >>> 3] === 0xff) index += 7 - (bit & 7);
    else if (bitAt(bitmap, index) === 0) visit(index);
  }
}

export function isArray(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}
