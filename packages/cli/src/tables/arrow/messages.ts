/** The framing of Arrow's IPC formats: Message.fbs. */

import { type ByteSource, readFully } from '../source.js';
import { encodeFlat, type Flat, FlatTable } from './flatbuffers.js';

export const MessageKind = { schema: 1, dictionary: 2, batch: 3 } as const;

const messageFields = { version: 0, kind: 1, header: 2, bodyLength: 3, metadata: 4 };

/** The version that is written. */
export const VERSION_5 = 4;

const CONTINUATION = -1;
export const END_OF_STREAM = new Uint8Array(Int32Array.of(CONTINUATION, 0).buffer);

/** Far more than a schema of 100,000 columns takes. */
export const MOST_METADATA_BYTES = 1 << 26;

/** All of a message but its body. */
export interface Head {
  readonly version: number;
  readonly kind: number;
  readonly bodyLength: number;
  /** The schema, dictionary batch or record batch. */
  readonly header: FlatTable;
  readonly metadata: FlatTable | undefined;
}

/** Undefined at the end of a stream. */
export async function readHead(source: ByteSource): Promise<Head | undefined> {
  if ((await source.peek(1)).length === 0) return undefined;
  const readWord = async () => (await readBytes(source, 4)).readInt32LE(0);
  // Before Arrow 0.15 a message began with its length alone.
  const first = await readWord();
  const length = first === CONTINUATION ? await readWord() : first;
  if (length === 0) return undefined;
  if (length < 0 || length > MOST_METADATA_BYTES) throw new Error('a message has an impossible length');
  return headOf(await readBytes(source, length));
}

export function headOf(flatBuffer: Buffer): Head {
  const message = FlatTable.root(flatBuffer);
  const header = message.child(messageFields.header);
  if (!header) throw new Error('a message is empty');
  message.vector(messageFields.metadata, 4);
  return {
    version: message.byte(messageFields.version),
    kind: message.byte(messageFields.kind),
    bodyLength: message.long(messageFields.bodyLength),
    header,
    metadata: message.child(messageFields.metadata),
  };
}

export async function readBytes(source: ByteSource, length: number): Promise<Buffer> {
  return fill(source, Buffer.alloc(length));
}

export async function fill<Bytes extends Uint8Array>(source: ByteSource, target: Bytes): Promise<Bytes> {
  if ((await readFully(source, target)) < target.length) throw cutShort();
  return target;
}

export function cutShort(): Error {
  return new Error('it is cut short');
}

/** The bytes that go before a message's body. */
export function encodeHead(kind: number, header: Flat, bodyLength = 0, metadata?: Flat): Buffer {
  const message = encodeFlat({ fields: [VERSION_5, kind, header, bodyLength, metadata] });
  return Buffer.concat([new Uint8Array(Int32Array.of(CONTINUATION, message.length).buffer), message]);
}
