/** Reads an Arrow file or stream, a record batch at a time. */

import type { Type } from '@formula77/operations';
import { Type as ArrowType, type DataType } from '@uwdata/flechette/dist/flechette.mjs';
import { badInput, CommandError } from '../../errors.js';
import { CellReader } from '../cells.js';
import type { Format, ReadingFlags } from '../flags.js';
import { type ByteSource, FileSource } from '../source.js';
import type { Style, Table } from '../table.js';
import { decodeBatch, isCompressed, type RecordBatch } from './batches.js';
import { ArrowChunk, type DictionaryBatch } from './chunk.js';
import type { FlatTable } from './flatbuffers.js';
import { readFooter } from './footer.js';
import { type ArrowColumn, childTypes } from './layout.js';
import { cutShort, fill, type Head, MessageKind, readBytes, readHead } from './messages.js';
import { decodeSchema, type Schema } from './schema.js';
import { canSlice, type Fetch, ROWS_PER_BYTE, slice } from './slices.js';
import { fortranTypeOf } from './types.js';

/** A longer record batch stays in its file, and is fetched in slices. */
const MOST_LOADED_BYTES = 1 << 23;
const MOST_BATCH_BYTES = 2 ** 32 - 1;

const dictionaryFields = { id: 0, batch: 1, isDelta: 2 };

export interface Messages {
  readonly source: ByteSource;
  readonly schema: FlatTable;
  /** That of a file's footer. */
  readonly metadata?: FlatTable;
  /** Each leaves the source at the start of its body. */
  readonly heads: AsyncIterable<Head>;
}

export async function openArrow(bytes: ByteSource, format: Format, flags: ReadingFlags): Promise<Table> {
  try {
    return new ArrowTable(
      { format },
      await (format === 'arrow' ? openFileFormat(bytes) : openStreamFormat(bytes)),
      flags,
    );
  } catch (error) {
    throw damaged(bytes.name, format, error);
  }
}

/** Only the footer is sure to say what a file holds: some writers put no schema at the start. */
async function openFileFormat(bytes: ByteSource): Promise<Messages> {
  const source = await bytes.asFile();
  const { schema, metadata, offsets } = await readFooter(source);
  async function* heads(): AsyncGenerator<Head> {
    for (const offset of offsets) {
      source.position = offset;
      const head = offset >= 0 && (await readHead(source));
      if (!head) throw cutShort();
      yield head;
    }
  }
  return { source, schema, metadata, heads: heads() };
}

async function openStreamFormat(source: ByteSource): Promise<Messages> {
  const first = await readHead(source);
  if (first?.kind !== MessageKind.schema) throw new Error('it does not start with a schema');
  async function* heads(): AsyncGenerator<Head> {
    for (let head = await readHead(source); head; head = await readHead(source)) yield head;
    if ((await source.peek(1)).length > 0) throw new Error('more follows the end of the stream');
  }
  return { source, schema: first.header, heads: heads() };
}

export function damaged(file: string, format: Format, cause: unknown): CommandError {
  if (cause instanceof CommandError) return cause;
  const isObscure = !(cause instanceof Error) || cause.constructor !== Error;
  const guess = format === 'parquet' ? 'it is damaged, or a row group is too large' : 'it is damaged';
  const why = isObscure ? guess : cause.message;
  const message = `${file} cannot be read as ${format === 'parquet' ? 'Parquet' : 'Arrow'}: ${why}`;
  return badInput(message, 'check that it was written and copied in full');
}

export class ArrowTable implements Table {
  readonly file: string;
  readonly schema: Schema;
  readonly columns: readonly string[];
  readonly hasHeader = true;
  readonly #cells: CellReader;
  readonly #types: readonly DataType[];
  readonly #dictionaryTypes = new Map<number, DataType>();
  /** The entries of each dictionary at present, by its id. */
  readonly #dictionaries = new Map<number, ArrowColumn[]>();
  /** Holds each record batch in turn. */
  #room = new Uint8Array(0);

  constructor(
    readonly style: Style,
    readonly messages: Messages,
    flags: ReadingFlags,
  ) {
    this.file = messages.source.name;
    this.schema = decodeSchema(messages.schema);
    this.columns = this.schema.fields.map(({ name }) => name ?? '');
    this.#types = this.schema.fields.map(({ type }) => type);
    this.#cells = new CellReader(flags, this.columns);
    const types = [...this.#types];
    for (const type of types) {
      if (type.typeId === ArrowType.Dictionary) this.#dictionaryTypes.set(type.id, type.dictionary);
      for (const inner of type.typeId === ArrowType.Dictionary ? [type.dictionary] : childTypes(type))
        types.push(inner);
    }
  }

  typeOf(column: number): Type | undefined {
    return fortranTypeOf(this.#types[column]);
  }

  async *chunks(mostRows: number): AsyncGenerator<ArrowChunk> {
    const explain = (error: unknown) => damaged(this.file, this.style.format, error);
    const arrived: DictionaryBatch[] = [];
    try {
      for await (const head of this.messages.heads) {
        if (head.bodyLength > MOST_BATCH_BYTES) throw new Error('a record batch is over the limit of 4 GB');
        if (head.kind === MessageKind.dictionary) {
          arrived.push(await this.#readDictionary(head));
          continue;
        }
        if (head.kind !== MessageKind.batch)
          throw new Error('a message is neither a record batch nor a dictionary');
        for await (const batch of this.#readBatch(head, mostRows)) {
          const parcel = { ...batch, dictionaries: arrived.splice(0), metadata: head.metadata };
          yield new ArrowChunk(parcel, this.#cells, explain);
        }
      }
    } catch (error) {
      throw explain(error);
    }
  }

  async #readDictionary(head: Head): Promise<DictionaryBatch> {
    const id = head.header.long(dictionaryFields.id);
    const isDelta = head.header.byte(dictionaryFields.isDelta) !== 0;
    const [type, header] = [this.#dictionaryTypes.get(id), head.header.child(dictionaryFields.batch)];
    if (!type || !header) throw new Error('a dictionary belongs to no column');
    const body = await readBytes(this.messages.source, head.bodyLength);
    const [entries] = this.#decode({ ...head, header }, body, [type]).columns;
    this.#dictionaries.set(id, [...((isDelta && this.#dictionaries.get(id)) || []), entries]);
    return { id, isDelta, entries };
  }

  #decode({ header, version }: Head, body: Uint8Array, types: readonly DataType[]): RecordBatch {
    return decodeBatch(header, body, types, {
      version,
      isBigEndian: this.schema.isBigEndian,
      dictionaries: this.#dictionaries,
    });
  }

  async *#readBatch(head: Head, mostRows: number): AsyncGenerator<RecordBatch> {
    const { source } = this.messages;
    const isSliced = this.#types.every(canSlice);
    const isAsStored = !isCompressed(head.header) && !this.schema.isBigEndian;
    const staysInFile =
      isSliced && isAsStored && source instanceof FileSource && head.bodyLength > MOST_LOADED_BYTES;
    const { body, fetch } = staysInFile ? leaveInFile(head, source) : await this.#load(head);
    const batch = this.#decode(head, body, this.#types);
    const step = isSliced ? Math.ceil(mostRows / ROWS_PER_BYTE) * ROWS_PER_BYTE : batch.length;
    for (let start = 0; start < batch.length; start += step) {
      const end = Math.min(start + step, batch.length);
      const isWhole = !staysInFile && end - start === batch.length;
      const columns: ArrowColumn[] = [];
      for (const column of batch.columns)
        columns.push(isWhole ? column : await slice(column, start, end, fetch));
      yield { length: end - start, columns };
    }
  }

  async #load({ bodyLength }: Head): Promise<Fetchable> {
    if (this.#room.length < bodyLength) this.#room = new Uint8Array(bodyLength);
    const body = await fill(this.messages.source, this.#room.subarray(0, bodyLength));
    return { body, fetch: async (buffer, start, end) => buffer.subarray(start, end) };
  }

  notes(): string[] {
    return this.#cells.notes();
  }
}

interface Fetchable {
  readonly body: Uint8Array;
  readonly fetch: Fetch;
}

/** The columns are laid out over a body that is never filled, and so takes no memory, to find their places in the file. */
function leaveInFile({ bodyLength }: Head, file: FileSource): Fetchable {
  const bodyStart = file.position;
  file.position += bodyLength;
  if (file.position > file.size) throw cutShort();
  const fetch: Fetch = (buffer, start, end) =>
    readBytes(file.from(bodyStart + buffer.byteOffset + start), end - start);
  return { body: new Uint8Array(bodyLength), fetch };
}
