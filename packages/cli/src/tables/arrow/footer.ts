/** The footer of an Arrow file, which repeats the schema and says where each message lies: Arrow's File.fbs. */

import { tableFromIPC, tableToIPC } from '@uwdata/flechette/dist/flechette.mjs';
import type { FileSource } from '../source.js';
import {
  cutShort,
  FlatTable,
  type Head,
  MOST_METADATA_BYTES,
  readExactly,
  splitMessages,
} from './messages.js';
import { verifySchema } from './verify.js';

const MAGIC = Buffer.from('ARROW1');
export const FILE_START = Buffer.concat([MAGIC], 8);
/** The footer's length and the magic word. */
const TAIL_LENGTH = 4 + MAGIC.length;

const footerFields = { schema: 1, dictionaries: 2, batches: 3, metadata: 4 };
const BLOCK_LENGTH = 24;
const VERSION_5 = 4;

export interface Block {
  readonly offset: number;
  readonly headLength: number;
  readonly bodyLength: number;
}

/** The schema as a message, and the offsets of the other messages, dictionaries first. */
export async function readFooter(file: FileSource): Promise<{ schema: Uint8Array; offsets: number[] }> {
  const tail = await readLast(file, TAIL_LENGTH);
  if (!tail.subarray(4).equals(MAGIC)) throw cutShort();
  const bytes = await readLast(file, tail.readUInt32LE(0) + TAIL_LENGTH);
  const footer = FlatTable.root(bytes);
  verifySchema(footer.child(footerFields.schema));
  footer.vector(footerFields.metadata, 4);
  const lists = [footerFields.dictionaries, footerFields.batches].filter(
    (field) => footer.field(field) !== 0,
  );
  const blocks = lists.flatMap((field) => footer.vector(field, BLOCK_LENGTH));
  const offsets = blocks.map((block) => Number(bytes.readBigUInt64LE(block)));
  for (const field of lists) bytes.writeUInt32LE(0, footer.child(field).position);
  // With its lists emptied, the footer is that of a file with no rows.
  const empty = tableFromIPC(Buffer.concat([FILE_START, bytes]));
  return { schema: splitMessages(tableToIPC(empty, {}) as Uint8Array)[0].bytes, offsets };
}

async function readLast(file: FileSource, length: number): Promise<Buffer> {
  if (length > Math.min(file.size, MOST_METADATA_BYTES)) throw cutShort();
  const bytes = Buffer.alloc(length);
  file.position = file.size - length;
  await readExactly(file, bytes);
  return bytes;
}

/** Offsets in a FlatBuffer are relative, so the schema's message is copied in whole and pointed into. */
export function encodeFooter(
  schema: Head,
  dictionaries: readonly Block[],
  batches: readonly Block[],
): Buffer {
  const [vtable, table] = [4, 16];
  // A vector's length comes just before its blocks, which start at a multiple of 8.
  const dictionariesAt = table + 20;
  const batchesAt = dictionariesAt + 8 + dictionaries.length * BLOCK_LENGTH;
  const schemaAt = batchesAt + 4 + batches.length * BLOCK_LENGTH;
  const length = schemaAt + schema.bytes.length;
  const bytes = Buffer.alloc(length + TAIL_LENGTH);
  const point = (from: number, to: number) => bytes.writeInt32LE(to - from, from);

  point(0, table);
  // The vtable's length and the table's, then the places of version, schema, dictionaries and batches.
  for (const [index, entry] of [12, 20, 4, 8, 12, 16].entries())
    bytes.writeUInt16LE(entry, vtable + 2 * index);
  bytes.writeInt32LE(table - vtable, table);
  bytes.writeInt16LE(VERSION_5, table + 4);
  point(table + 8, schemaAt + schema.header.position);
  point(table + 12, dictionariesAt);
  point(table + 16, batchesAt);
  writeBlocks(bytes, dictionariesAt, dictionaries);
  writeBlocks(bytes, batchesAt, batches);
  bytes.set(schema.bytes, schemaAt);
  bytes.writeInt32LE(length, length);
  bytes.set(MAGIC, length + 4);
  return bytes;
}

function writeBlocks(bytes: Buffer, vector: number, blocks: readonly Block[]): void {
  bytes.writeUInt32LE(blocks.length, vector);
  for (const [index, { offset, headLength, bodyLength }] of blocks.entries()) {
    const at = vector + 4 + index * BLOCK_LENGTH;
    bytes.writeBigInt64LE(BigInt(offset), at);
    bytes.writeInt32LE(headLength, at + 8);
    bytes.writeBigInt64LE(BigInt(bodyLength), at + 16);
  }
}
