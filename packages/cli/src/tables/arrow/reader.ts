/** Reads an Arrow file or stream, a record batch at a time. */

import type { Type } from '@formula77/operations';
import {
  type Table as ArrowData,
  CompressionType,
  Endianness,
  type Schema,
  setCompressionCodec,
  tableFromIPC,
} from '@uwdata/flechette/dist/flechette.mjs';
import { decompress as decompressZstd } from 'fzstd';
import { badInput, CommandError } from '../../errors.js';
import { CellReader } from '../cells.js';
import type { ReadingFlags } from '../flags.js';
import { type ByteSource, FileSource } from '../source.js';
import type { Style, Table } from '../table.js';
import { ArrowChunk } from './chunk.js';
import { readFooter } from './footer.js';
import { decompressLz4 } from './lz4.js';
import { cutShort, type Head, MessageKind, readExactly, readHead } from './messages.js';
import { canSlice, checkLength, type Fetch, ROWS_PER_BYTE, slice } from './slices.js';
import { fortranTypeOf } from './types.js';
import { verifyHead } from './verify.js';

/** Nothing is rounded on its way out of the buffers. */
const EXACT = { useBigInt: true, useBigIntTimestamp: true, useDecimalInt: true };

/** A longer record batch stays in its file, and is fetched in slices. */
const MOST_LOADED_BYTES = 1 << 23;
const MOST_BATCH_BYTES = 2 ** 32 - 1;

// The output is never compressed, so the encoders are not called.
setCompressionCodec(CompressionType.LZ4_FRAME, {
  decode: decompressLz4,
  encode: (bytes) => bytes,
});
setCompressionCodec(CompressionType.ZSTD, {
  decode: (bytes, size) => decompressZstd(bytes, new Uint8Array(size)),
  encode: (bytes) => bytes,
});

export async function openArrow(
  bytes: ByteSource,
  format: 'arrow' | 'arrow-stream',
  flags: ReadingFlags,
): Promise<Table> {
  try {
    const { source, schema, heads } = await (format === 'arrow'
      ? openFileFormat(bytes)
      : openStreamFormat(bytes));
    return new ArrowTable({ format }, source, schema, heads, flags);
  } catch (error) {
    throw damaged(bytes.name, error);
  }
}

interface Opened {
  readonly source: ByteSource;
  readonly schema: Uint8Array;
  /** Each leaves the source at the start of its body. */
  readonly heads: AsyncIterable<Head>;
}

/** Only the footer is sure to say what a file holds: some writers put no schema at the start. */
async function openFileFormat(bytes: ByteSource): Promise<Opened> {
  const source = await bytes.asFile();
  const { schema, offsets } = await readFooter(source);
  async function* heads(): AsyncGenerator<Head> {
    for (const offset of offsets) {
      source.position = offset;
      const head = await readHead(source);
      if (!head) throw cutShort();
      yield head;
    }
  }
  return { source, schema, heads: heads() };
}

async function openStreamFormat(source: ByteSource): Promise<Opened> {
  const first = await readHead(source);
  if (first?.kind !== MessageKind.schema) throw new Error('it does not start with a schema');
  verifyHead(first);
  async function* heads(): AsyncGenerator<Head> {
    for (let head = await readHead(source); head; head = await readHead(source)) yield head;
    if ((await source.peek(1)).length > 0) throw new Error('more follows the end of the stream');
  }
  return { source, schema: first.bytes, heads: heads() };
}

function damaged(file: string, cause: unknown): CommandError {
  if (cause instanceof CommandError) return cause;
  const isObscure = cause instanceof RangeError || cause instanceof TypeError;
  const message = `${file} cannot be read as Arrow: ${isObscure ? 'it is damaged' : (cause as Error).message}`;
  return badInput(message, 'check that it was written and copied in full');
}

export class ArrowTable implements Table {
  readonly file: string;
  readonly schema: Schema;
  readonly columns: readonly string[];
  readonly hasHeader = true;
  readonly cells: CellReader;
  /** The messages that make up each dictionary at present, by its id. */
  readonly #dictionaries = new Map<number, Uint8Array[]>();
  /** Holds each record batch in turn. */
  #room = new Uint8Array(0);

  constructor(
    readonly style: Style,
    private readonly source: ByteSource,
    private readonly schemaMessage: Uint8Array,
    private readonly heads: AsyncIterable<Head>,
    flags: ReadingFlags,
  ) {
    this.file = source.name;
    this.schema = tableFromIPC([schemaMessage]).schema;
    this.columns = this.schema.fields.map(({ name }) => name ?? '');
    this.cells = new CellReader(flags, this.columns);
    if (this.schema.endianness === Endianness.Big) throw new Error('its numbers are big-endian');
  }

  typeOf(column: number): Type | undefined {
    return fortranTypeOf(this.schema.fields[column].type);
  }

  async *chunks(mostRows: number): AsyncGenerator<ArrowChunk> {
    try {
      for await (const head of this.heads) {
        verifyHead(head);
        if (head.messageLength > MOST_BATCH_BYTES)
          throw new Error('a record batch is over the limit of 4 GB');
        if (head.kind === MessageKind.batch) yield* this.#batchChunks(head, mostRows);
        else if (head.kind === MessageKind.dictionary) await this.#addDictionary(head);
        else throw new Error('a message is neither a record batch nor a dictionary');
      }
    } catch (error) {
      throw damaged(this.file, error);
    }
  }

  async #addDictionary(head: Head): Promise<void> {
    const earlier = (head.isDelta && this.#dictionaries.get(head.dictionaryId)) || [];
    const message = await this.#load(head, new Uint8Array(head.messageLength));
    this.#dictionaries.set(head.dictionaryId, [...earlier, message]);
  }

  async *#batchChunks(head: Head, mostRows: number): AsyncGenerator<ArrowChunk> {
    const { source } = this;
    const isSliced = this.schema.fields.every(({ type }) => canSlice(type));
    const staysInFile =
      isSliced && source instanceof FileSource && head.bodyLength > MOST_LOADED_BYTES && !head.isCompressed;
    const { message, fetch } = staysInFile ? leaveInFile(head, source) : await this.#loadBatch(head);
    const data: ArrowData = tableFromIPC(
      [this.schemaMessage, ...[...this.#dictionaries.values()].flat(), message],
      EXACT,
    );
    const batches = data.children.map((column) => column.data[0]);
    for (const batch of batches) checkLength(batch, data.numRows);

    const step = isSliced ? Math.ceil(mostRows / ROWS_PER_BYTE) * ROWS_PER_BYTE : data.numRows;
    for (let start = 0; start < data.numRows; start += step) {
      const end = Math.min(start + step, data.numRows);
      const isWhole = !staysInFile && end - start === data.numRows;
      const slices = [];
      for (const batch of batches) slices.push(isWhole ? batch : await slice(batch, start, end, fetch));
      yield new ArrowChunk(data.schema.fields, slices, this.cells);
    }
  }

  async #loadBatch(head: Head): Promise<Fetchable> {
    if (this.#room.length < head.messageLength) this.#room = new Uint8Array(head.messageLength);
    const message = await this.#load(head, this.#room.subarray(0, head.messageLength));
    return { message, fetch: async (view, start, end) => view.subarray(start, end) as typeof view };
  }

  async #load(head: Head, message: Uint8Array): Promise<Uint8Array> {
    message.set(head.bytes);
    await readExactly(this.source, message.subarray(head.bytes.length));
    return message;
  }

  notes(): string[] {
    return [];
  }
}

interface Fetchable {
  readonly message: Uint8Array;
  readonly fetch: Fetch;
}

/**
 * flechette lays the columns out over a body that is never filled, and so takes no memory. The place of
 * each buffer in it is then its place in the file.
 */
function leaveInFile(head: Head, file: FileSource): Fetchable {
  const messageStart = file.position - head.bytes.length;
  const message = new Uint8Array(head.messageLength);
  message.set(head.bytes);
  file.position += head.bodyLength;
  const fetch: Fetch = async (view, start, end) => {
    const part = new (view.constructor as new (length: number) => typeof view)(end - start);
    const reader = file.from(messageStart + view.byteOffset + start * view.BYTES_PER_ELEMENT);
    await readExactly(reader, new Uint8Array(part.buffer));
    return part;
  };
  return { message, fetch };
}
