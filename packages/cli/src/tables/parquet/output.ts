/** Writes record batches as Parquet, a row group at a time. */

import {
  Compression,
  type RecordBatch,
  Table,
  transformParquetStream,
  type WriterProperties,
  WriterPropertiesBuilder,
  writeParquet,
} from 'parquet-wasm/node';
import { badInput } from '../../errors.js';
import type { Parcel } from '../arrow/chunk.js';
import type { Flat } from '../arrow/flatbuffers.js';
import { END_OF_STREAM, encodeHead, MessageKind } from '../arrow/messages.js';
import { type BatchOutput, MessageEncoder } from '../arrow/output.js';
import type { Sink } from '../table.js';
import { catchingTraps } from './traps.js';

const GROUP_ROWS = 1 << 17;
const GROUP_BYTES = 1 << 26;

export class ParquetOutput implements BatchOutput {
  readonly #encoder = new MessageEncoder();
  /** The messages that make up each dictionary at present, by its id. */
  readonly #dictionaries = new Map<number, Buffer[]>();
  readonly #batches = new TransformStream<RecordBatch, RecordBatch>();
  readonly #feed = this.#batches.writable.getWriter();
  #schema: Buffer = Buffer.alloc(0);
  /** The whole file, for as long as there are no rows. */
  #emptyFile: Uint8Array | undefined;
  /** Ends once the library has encoded the last batch, and fails if it does. */
  #encoding: Promise<void> | undefined;
  readonly #encoded: Uint8Array[] = [];

  constructor(
    private readonly sink: Sink,
    private readonly metadata: ReadonlyMap<string, string> | null | undefined,
  ) {}

  start(schema: Flat): Promise<void> {
    this.#schema = encodeHead(MessageKind.schema, schema);
    return this.#guarded(async () => {
      this.#emptyFile = writeParquet(this.#tableOf([]), this.#properties());
    });
  }

  write(parcel: Parcel): Promise<void> {
    for (const dictionary of parcel.dictionaries) {
      const earlier = (dictionary.isDelta && this.#dictionaries.get(dictionary.id)) || [];
      this.#dictionaries.set(dictionary.id, [...earlier, this.#encoder.dictionary(dictionary).bytes]);
    }
    return this.#guarded(async () => {
      const table = this.#tableOf([
        ...[...this.#dictionaries.values()].flat(),
        this.#encoder.batch(parcel).bytes,
      ]);
      const [batch] = table.recordBatches();
      table.free();
      this.#encoding ??= this.#encode(batch);
      await Promise.race([this.#feed.write(batch), this.#encoding]);
      // The library encodes the batch in tasks of its own, which must run while traps are caught.
      await new Promise(setImmediate);
    });
  }

  finish(): Promise<void> {
    return this.#guarded(async () => {
      if (this.#encoding) await Promise.all([this.#feed.close(), this.#encoding]);
      else if (this.#emptyFile) this.#encoded.push(this.#emptyFile);
    });
  }

  #encode(first: RecordBatch): Promise<void> {
    // The streaming writer does not say why it fails, so one row is tried on the other.
    writeParquet(Table.fromIPCStream(first.slice(0, 1).intoIPCStream()));
    const encoding = transformParquetStream(this.#batches.readable, this.#properties()).then(
      async (pieces) => {
        for await (const piece of pieces) this.#encoded.push(piece);
      },
    );
    // The next write, or the end, reports a failure.
    encoding.catch(() => {});
    return encoding;
  }

  /** Runs a step of the library, and passes on what that has encoded. */
  async #guarded(step: () => Promise<void>): Promise<void> {
    await catchingTraps(step).catch((error) => {
      const why = error?.constructor === Error ? error.message : 'it has no type for one of the columns';
      throw badInput(`the table cannot be written as Parquet: ${why}`, 'add --results-only, or write Arrow');
    });
    for (const piece of this.#encoded.splice(0)) await this.sink.write(piece);
  }

  #tableOf(messages: readonly Buffer[]): Table {
    return Table.fromIPCStream(Buffer.concat([this.#schema, ...messages, END_OF_STREAM]));
  }

  #properties(): WriterProperties {
    return new WriterPropertiesBuilder()
      .setCompression(Compression.SNAPPY)
      .setMaxRowGroupSize(GROUP_ROWS)
      .setMaxRowGroupBytes(GROUP_BYTES)
      .setKeyValueMetadata(new Map(this.metadata))
      .build();
  }
}
