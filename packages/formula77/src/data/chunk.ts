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

export function isArray(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}
