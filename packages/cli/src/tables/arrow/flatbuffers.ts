/** As much of FlatBuffers as Arrow's metadata needs. */

/** A table or a vector in a FlatBuffer. */
export class FlatTable {
  private constructor(
    readonly bytes: Buffer,
    readonly position: number,
  ) {}

  /** What the offset at `start` points to. */
  static root(bytes: Buffer, start = 0): FlatTable {
    return new FlatTable(bytes, start + bytes.readUInt32LE(start));
  }

  /** Where a field lies, or 0 where it is absent. */
  field(number: number): number {
    const { bytes, position } = this;
    const vtable = position - bytes.readInt32LE(position);
    const entry = 4 + 2 * number;
    const offset = entry < bytes.readUInt16LE(vtable) ? bytes.readUInt16LE(vtable + entry) : 0;
    return offset && position + offset;
  }

  /** Also the low byte of a wider field, which is all that an enumeration uses. */
  byte(number: number): number {
    return this.field(number) && this.bytes.readUInt8(this.field(number));
  }

  long(number: number): number {
    return this.field(number) && Number(this.bytes.readBigInt64LE(this.field(number)));
  }

  /** Where each entry of a vector lies. */
  vector(number: number, entryLength: number): number[] {
    const position = this.child(number)?.position;
    if (position === undefined) return [];
    const length = this.bytes.readUInt32LE(position);
    if (position + length * entryLength > this.bytes.length) throw new Error('its metadata is damaged');
    return Array.from({ length }, (_, index) => position + 4 + index * entryLength);
  }

  /** A vector of structs, each of `count` 64-bit integers. */
  structs(number: number, count: number): number[][] {
    const long = (at: number) => Number(this.bytes.readBigInt64LE(at));
    return this.vector(number, 8 * count).map((entry) =>
      Array.from({ length: count }, (_, at) => long(entry + 8 * at)),
    );
  }

  /** The tables of a vector. */
  children(number: number): FlatTable[] {
    return this.vector(number, 4).map((entry) => FlatTable.root(this.bytes, entry));
  }

  /** The table or vector to which a field points. */
  child(number: number): FlatTable | undefined {
    return this.field(number) === 0 ? undefined : FlatTable.root(this.bytes, this.field(number));
  }
}

/** Something to encode: a table with its fields by number, a vector, or a part of another FlatBuffer. */
export type Flat =
  | { readonly fields: readonly (Flat | number | undefined)[] }
  | { readonly tables: readonly Flat[] }
  | { readonly structs: readonly (readonly number[])[] }
  | FlatTable;

const ALIGNMENT = 8;

export function aligned(length: number): number {
  return Math.ceil(length / ALIGNMENT) * ALIGNMENT;
}

/**
 * Offsets in a FlatBuffer are relative, so another one is copied in whole and pointed into. That is how a
 * schema passes through with all that it says, understood or not.
 */
export function encodeFlat(root: Flat): Buffer {
  const builder = new Builder();
  builder.link(builder.take(ALIGNMENT), root);
  return builder.finish();
}

/** Every field takes 8 bytes. Numbers are little-endian, so a reader finds a narrower one at their start. */
class Builder {
  #bytes = Buffer.alloc(1024);
  #length = 0;
  readonly #borrowed: { from: number; part: FlatTable }[] = [];

  take(length: number): number {
    const start = this.#length;
    this.#length += aligned(length);
    if (this.#length > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], 2 * this.#length);
    return start;
  }

  link(from: number, value: Flat): void {
    if (value instanceof FlatTable) this.#borrowed.push({ from, part: value });
    else if ('fields' in value) this.#point(from, this.#table(value.fields));
    else if ('tables' in value) this.#point(from, this.#tables(value.tables));
    else this.#point(from, this.#structs(value.structs));
  }

  finish(): Buffer {
    const starts = new Map<Buffer, number>();
    for (const { from, part } of this.#borrowed) {
      const start = starts.get(part.bytes) ?? this.take(part.bytes.length);
      if (!starts.has(part.bytes)) this.#bytes.set(part.bytes, start);
      starts.set(part.bytes, start);
      this.#point(from, start + part.position);
    }
    return this.#bytes.subarray(0, this.#length);
  }

  #point(from: number, to: number): void {
    this.#bytes.writeUInt32LE(to - from, from);
  }

  #table(fields: readonly (Flat | number | undefined)[]): number {
    const offsets = fields.map((value, number) => (value === undefined ? 0 : 8 + 8 * number));
    const entries = [4 + 2 * fields.length, 8 + 8 * fields.length, ...offsets];
    const [vtable, table] = [this.take(entries[0]), this.take(entries[1])];
    for (const [index, entry] of entries.entries()) this.#bytes.writeUInt16LE(entry, vtable + 2 * index);
    this.#bytes.writeInt32LE(table - vtable, table);
    for (const [number, value] of fields.entries()) {
      if (typeof value === 'number') this.#bytes.writeBigInt64LE(BigInt(value), table + offsets[number]);
      else if (value) this.link(table + offsets[number], value);
    }
    return table;
  }

  #tables(tables: readonly Flat[]): number {
    const vector = this.take(4 + 4 * tables.length);
    this.#bytes.writeUInt32LE(tables.length, vector);
    for (const [index, table] of tables.entries()) this.link(vector + 4 + 4 * index, table);
    return vector;
  }

  /** The length comes just before the entries, which must be aligned. */
  #structs(structs: readonly (readonly number[])[]): number {
    const longs = structs.flat();
    const first = this.take(8 + 8 * longs.length) + 8;
    this.#bytes.writeUInt32LE(structs.length, first - 4);
    for (const [index, long] of longs.entries()) this.#bytes.writeBigInt64LE(BigInt(long), first + 8 * index);
    return first - 4;
  }
}
