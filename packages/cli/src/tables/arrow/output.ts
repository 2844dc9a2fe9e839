/** Frames record batches as an Arrow file or stream. */

import { badInput } from '../../errors.js';
import type { Sink } from '../table.js';
import { encodeBatch, type RecordBatch } from './batches.js';
import type { DictionaryBatch, Parcel } from './chunk.js';
import { aligned, type Flat } from './flatbuffers.js';
import { type Block, encodeFooter, FILE_START } from './footer.js';
import { END_OF_STREAM, encodeHead, MessageKind } from './messages.js';

/** Where record batches go, once their schema is known. */
export interface BatchOutput {
  start(schema: Flat): Promise<void>;
  write(parcel: Parcel): Promise<void>;
  finish(): Promise<void>;
}

export interface Message {
  readonly bytes: Buffer;
  readonly bodyLength: number;
}

/** Encodes messages. Record batches share their memory: each is good until the next. */
export class MessageEncoder {
  #room = Buffer.alloc(0);

  batch(parcel: Parcel): Message {
    return this.#encode(MessageKind.batch, parcel, (header) => header, parcel.metadata);
  }

  dictionary({ id, isDelta, entries }: DictionaryBatch): Message {
    const batch = { length: entries.length, columns: [entries] };
    const { bytes, bodyLength } = this.#encode(MessageKind.dictionary, batch, (header) => ({
      fields: [id, header, Number(isDelta)],
    }));
    return { bytes: Buffer.from(bytes), bodyLength };
  }

  #encode(kind: number, batch: RecordBatch, wrap: (header: Flat) => Flat, metadata?: Flat): Message {
    const { header, buffers, bodyLength } = encodeBatch(batch);
    const head = encodeHead(kind, wrap(header), bodyLength, metadata);
    const length = head.length + bodyLength;
    if (length > this.#room.length)
      this.#room = Buffer.alloc(Math.min(Math.ceil(1.25 * length), length + 2 ** 20));
    let at = 0;
    for (const part of [head, ...buffers]) {
      this.#room.set(part, at);
      this.#room.fill(0, at + part.length, at + aligned(part.length));
      at += aligned(part.length);
    }
    return { bytes: this.#room.subarray(0, length), bodyLength };
  }
}

export class ArrowOutput implements BatchOutput {
  readonly #encoder = new MessageEncoder();
  readonly #dictionaryBlocks: Block[] = [];
  readonly #batchBlocks: Block[] = [];
  /** In a file: the message that gave each dictionary, until more is added to it. */
  readonly #sent = new Map<number, Buffer | undefined>();
  #schema: Flat = { fields: [] };
  #position = 0;

  constructor(
    private readonly sink: Sink,
    private readonly isFile: boolean,
    private readonly footerMetadata: Flat | undefined,
  ) {}

  async start(schema: Flat): Promise<void> {
    const head = encodeHead(MessageKind.schema, schema);
    const start = this.isFile ? Buffer.concat([FILE_START, head]) : head;
    this.#schema = schema;
    this.#position = start.length;
    await this.sink.write(start);
  }

  async write(parcel: Parcel): Promise<void> {
    for (const dictionary of parcel.dictionaries) {
      const message = this.#encoder.dictionary(dictionary);
      if (!this.isFile || this.#isNew(dictionary, message.bytes))
        await this.#send(message, this.#dictionaryBlocks);
    }
    await this.#send(this.#encoder.batch(parcel), this.#batchBlocks);
  }

  /** A stream may send a dictionary again, but a file has each only once. */
  #isNew({ id, isDelta }: DictionaryBatch, bytes: Buffer): boolean {
    if (isDelta || !this.#sent.has(id)) {
      this.#sent.set(id, isDelta ? undefined : bytes);
      return true;
    }
    if (this.#sent.get(id)?.equals(bytes)) return false;
    throw badInput(
      'the table replaces a dictionary midway, which an Arrow file cannot do',
      'add --to arrow-stream',
    );
  }

  async #send({ bytes, bodyLength }: Message, blocks: Block[]): Promise<void> {
    if (this.isFile) blocks.push([this.#position, bytes.length - bodyLength, bodyLength]);
    this.#position += bytes.length;
    await this.sink.write(bytes);
  }

  async finish(): Promise<void> {
    await this.sink.write(END_OF_STREAM);
    if (!this.isFile) return;
    await this.sink.write(
      encodeFooter(this.#schema, this.#dictionaryBlocks, this.#batchBlocks, this.footerMetadata),
    );
  }
}
