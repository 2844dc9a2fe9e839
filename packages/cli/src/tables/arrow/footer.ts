/** The footer of an Arrow file, which repeats the schema and says where each message lies: File.fbs. */

import type { FileSource } from '../source.js';
import { encodeFlat, type Flat, FlatTable } from './flatbuffers.js';
import { cutShort, MOST_METADATA_BYTES, readBytes, VERSION_5 } from './messages.js';

const MAGIC = Buffer.from('ARROW1');
export const FILE_START = Buffer.concat([MAGIC], 8);
/** The footer's length and the magic word. */
const TAIL_LENGTH = 4 + MAGIC.length;

const footerFields = { schema: 1, dictionaries: 2, batches: 3, metadata: 4 };

export type Block = readonly [offset: number, headLength: number, bodyLength: number];

export interface Footer {
  readonly schema: FlatTable;
  readonly metadata: FlatTable | undefined;
  /** Of the messages, dictionaries first. */
  readonly offsets: readonly number[];
}

export async function readFooter(file: FileSource): Promise<Footer> {
  const tail = await readLast(file, TAIL_LENGTH);
  if (!tail.subarray(4).equals(MAGIC)) throw cutShort();
  const footer = FlatTable.root(await readLast(file, tail.readUInt32LE(0) + TAIL_LENGTH));
  const schema = footer.child(footerFields.schema);
  if (!schema) throw new Error('it has no schema');
  const blocks = [footerFields.dictionaries, footerFields.batches].flatMap((list) => footer.structs(list, 3));
  return { schema, metadata: footer.child(footerFields.metadata), offsets: blocks.map(([offset]) => offset) };
}

function readLast(file: FileSource, length: number): Promise<Buffer> {
  if (length > Math.min(file.size, MOST_METADATA_BYTES)) throw cutShort();
  file.position = file.size - length;
  return readBytes(file, length);
}

export function encodeFooter(
  schema: Flat,
  dictionaries: readonly Block[],
  batches: readonly Block[],
  metadata?: Flat,
): Buffer {
  const footer = encodeFlat({
    fields: [VERSION_5, schema, { structs: dictionaries }, { structs: batches }, metadata],
  });
  return Buffer.concat([footer, new Uint8Array(Uint32Array.of(footer.length).buffer), MAGIC]);
}
