/** Reads Parquet, a row group at a time. parquet-wasm decodes it to Arrow, which is read as any other. */

import { Type as ArrowType, TimeUnit } from '@uwdata/flechette/dist/flechette.mjs';
import { ParquetFile, type RecordBatch } from 'parquet-wasm/node';
import { type Head, MessageKind, readBytes, readHead } from '../arrow/messages.js';
import { ArrowTable, damaged, type Messages } from '../arrow/reader.js';
import type { ReadingFlags } from '../flags.js';
import { type ByteSource, type FileSource, PieceSource } from '../source.js';
import type { Table } from '../table.js';
import { catchingTraps } from './traps.js';

const BATCH_ROWS = 1 << 16;

export async function openParquet(bytes: ByteSource, flags: ReadingFlags): Promise<Table> {
  try {
    const file = await bytes.asFile();
    const parquet = await catchingTraps(() => ParquetFile.fromFile(asBlob(file)));
    const source = new PieceSource(arrowStreams(parquet), bytes.name);
    const { header: schema } = (await readHead(source)) as Head;
    const writer = parquet.metadata().fileMetadata().createdBy() ?? '';
    return new ParquetTable({ source, schema, heads: batchHeads(source) }, writer, flags);
  } catch (error) {
    throw damaged(bytes.name, 'parquet', error);
  }
}

class ParquetTable extends ArrowTable {
  constructor(
    messages: Messages,
    private readonly writer: string,
    flags: ReadingFlags,
  ) {
    super({ format: 'parquet' }, messages, flags);
  }

  /** Spark, Hive and Impala write times as INT96, which the library wraps round into 64 bits of nanoseconds. */
  override notes(): string[] {
    const mayWrap =
      /^(parquet-mr|impala)/.test(this.writer) &&
      this.schema.fields.some(
        ({ type }) => type.typeId === ArrowType.Timestamp && type.unit === TimeUnit.NANOSECOND,
      );
    const note = 'its times are read in nanoseconds, so any outside the years 1678 to 2261 come out wrong';
    return [...super.notes(), ...(mayWrap ? [note] : [])];
  }
}

/** As much of a Blob as the library uses. Node's own cannot read a file that has no name. */
function asBlob(file: FileSource): Blob {
  const slice = (start: number, end: number) => ({
    async arrayBuffer() {
      const length = Math.max(Math.min(end, file.size) - start, 0);
      const bytes = await readBytes(file.from(start), length);
      file.position = Math.min(end, file.size);
      return bytes.buffer;
    },
  });
  return { size: file.size, slice } as unknown as Blob;
}

/** The schema, and then each record batch, as a whole stream of its own. */
async function* arrowStreams(parquet: ParquetFile): AsyncGenerator<Uint8Array> {
  yield parquet.schema().intoIPCStream();
  const batches = await catchingTraps(() => parquet.stream({ batchSize: BATCH_ROWS, concurrency: 1 }));
  const reader: ReadableStreamDefaultReader<RecordBatch> = batches.getReader();
  let rowCount = 0;
  for (;;) {
    const { done, value } = await catchingTraps(() => reader.read());
    if (done) break;
    rowCount += value.numRows;
    yield value.intoIPCStream();
  }
  // The library gives no rows at all where the footer's total is zero.
  const promised = parquet
    .metadata()
    .rowGroups()
    .reduce((sum, group) => sum + group.numRows(), 0);
  if (rowCount !== promised) throw new Error(`only ${rowCount} of its ${promised} rows could be read`);
}

async function* batchHeads(source: ByteSource): AsyncGenerator<Head> {
  while ((await source.peek(1)).length > 0) {
    const head = await readHead(source);
    if (head && head.kind !== MessageKind.schema) yield head;
  }
}
