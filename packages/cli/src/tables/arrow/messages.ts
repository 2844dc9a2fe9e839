/**
 * The framing of Arrow's IPC formats. flechette decodes and encodes whole tables, so a table streams by
 * handing it one record batch at a time. That takes a few fields of the metadata, which is a FlatBuffer.
 */

import { type ByteSource, readFully } from '../source.js';

export const MessageKind = { schema: 1, dictionary: 2, batch: 3 } as const;

/** The number of each field that is read, in Arrow's Message.fbs. */
const messageFields = { kind: 1, header: 2, bodyLength: 3 };
const dictionaryFields = { id: 0, isDelta: 2 };
const batchFields = { compression: 3 };

const CONTINUATION = -1;
export const END_OF_STREAM = new Uint8Array(Int32Array.of(CONTINUATION, 0).buffer);

/** Far more than a schema of 100,000 columns takes. */
export const MOST_METADATA_BYTES = 1 << 26;

/** A table in a FlatBuffer. */
export class FlatTable {
  private constructor(
    readonly bytes: Buffer,
    readonly position: number,
  ) {}

  static root(bytes: Buffer, start = 0): FlatTable {
    return new FlatTable(bytes, start + bytes.readInt32LE(start));
  }

  /** Where a field lies, or 0 where it is absent. */
  field(number: number): number {
    const { bytes, position } = this;
    const vtable = position - bytes.readInt32LE(position);
    const entry = 4 + 2 * number;
    const offset = entry < bytes.readUInt16LE(vtable) ? bytes.readUInt16LE(vtable + entry) : 0;
    return offset && position + offset;
  }

  byte(number: number): number {
    return this.field(number) && this.bytes.readUInt8(this.field(number));
  }

  long(number: number): number {
    return this.field(number) && Number(this.bytes.readBigInt64LE(this.field(number)));
  }

  /** Where each entry of a vector lies. */
  vector(number: number, entryLength: number): number[] {
    if (this.field(number) === 0) return [];
    const { position } = this.child(number);
    const length = this.bytes.readUInt32LE(position);
    if (position + length * entryLength > this.bytes.length) throw new Error('its metadata is damaged');
    return Array.from({ length }, (_, index) => position + 4 + index * entryLength);
  }

  /** The tables of a vector. */
  children(number: number): FlatTable[] {
    return this.vector(number, 4).map((entry) => FlatTable.root(this.bytes, entry));
  }

  /** The table or vector to which a field points. */
  child(number: number): FlatTable {
    return FlatTable.root(this.bytes, this.field(number));
  }
}

/** All of a message but its body. */
export class Head {
  readonly bytes: Buffer;
  readonly message: FlatTable;
  readonly kind: number;
  readonly bodyLength: number;
  /** The schema, dictionary batch or record batch. */
  readonly header: FlatTable;

  /** From the start of `bytes`, which may run on. */
  constructor(bytes: Buffer) {
    const prefix = prefixLength(bytes);
    const message = FlatTable.root(bytes, prefix);
    this.bytes = bytes.subarray(0, prefix + bytes.readInt32LE(prefix - 4));
    this.message = message;
    this.kind = message.byte(messageFields.kind);
    this.bodyLength = message.long(messageFields.bodyLength);
    this.header = message.child(messageFields.header);
  }

  get messageLength(): number {
    return this.bytes.length + this.bodyLength;
  }

  get dictionaryId(): number {
    return this.header.long(dictionaryFields.id);
  }

  get isDelta(): boolean {
    return this.header.byte(dictionaryFields.isDelta) !== 0;
  }

  get isCompressed(): boolean {
    return this.header.field(batchFields.compression) !== 0;
  }
}

/** Before Arrow 0.15 a message began with its length alone. */
function prefixLength(bytes: Buffer): number {
  return bytes.readInt32LE(0) === CONTINUATION ? 8 : 4;
}

/** Undefined at the end of a stream. */
export async function readHead(source: ByteSource): Promise<Head | undefined> {
  const start = Buffer.from(await source.peek(8));
  if (start.length === 0) return undefined;
  if (start.length < 4 || start.length < prefixLength(start)) throw cutShort();
  const prefix = prefixLength(start);
  const length = start.readUInt32LE(prefix - 4);
  if (length > MOST_METADATA_BYTES) throw new Error('a message has an impossible length');
  const bytes = Buffer.alloc(prefix + length);
  await readExactly(source, bytes);
  return length === 0 ? undefined : new Head(bytes);
}

export async function readExactly(source: ByteSource, target: Uint8Array): Promise<void> {
  if ((await readFully(source, target)) < target.length) throw cutShort();
}

export function cutShort(): Error {
  return new Error('it is cut short');
}

export interface Message {
  readonly head: Head;
  /** The head and the body. */
  readonly bytes: Buffer;
}

/** The messages of a whole stream that flechette has encoded. */
export function splitMessages(stream: Uint8Array): Message[] {
  const messages: Message[] = [];
  let rest = Buffer.from(stream.buffer, stream.byteOffset, stream.length - END_OF_STREAM.length);
  while (rest.length > 0) {
    const head = new Head(rest);
    messages.push({ head, bytes: rest.subarray(0, head.messageLength) });
    rest = rest.subarray(head.messageLength);
  }
  return messages;
}
