/** Joins record batches, each of which flechette encodes as a stream of its own, into one file or stream. */

import { Column, type Field, type Metadata, Table, tableToIPC } from '@uwdata/flechette/dist/flechette.mjs';
import { badInput } from '../../errors.js';
import type { Sink } from '../table.js';
import { type Block, encodeFooter, FILE_START } from './footer.js';
import { END_OF_STREAM, Head, type Message, splitMessages } from './messages.js';
import type { ArrowBatch } from './slices.js';

/** Collects what flechette encodes, in the same memory each time. */
class Scratch {
  #bytes = Buffer.alloc(0);
  #length = 0;

  write(piece: Uint8Array): void {
    const end = this.#length + piece.length;
    if (end > this.#bytes.length) this.#bytes = Buffer.concat([this.#bytes], Math.ceil(1.25 * end));
    this.#bytes.set(piece, this.#length);
    this.#length = end;
  }

  pad(count: number): void {
    this.write(new Uint8Array(count));
  }

  finish(): Uint8Array {
    const encoded = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return encoded;
  }
}

export class ArrowOutput {
  #schema: Head | undefined;
  #position = 0;
  readonly #dictionaryBlocks: Block[] = [];
  readonly #batchBlocks: Block[] = [];
  /** The messages that make up each dictionary as the reader has it, by its id. */
  readonly #sent = new Map<number, Buffer[]>();

  readonly #encoded = new Scratch();

  constructor(
    private readonly sink: Sink,
    private readonly isFile: boolean,
    private readonly metadata: Metadata | null | undefined,
  ) {}

  async write(fields: readonly Field[], batches: readonly ArrowBatch[]): Promise<void> {
    const [schema, ...dictionaries] = this.#encode(
      fields,
      batches.map((batch) => [batch]),
    );
    const batch = dictionaries.pop() as Message;
    if (!this.#schema) await this.#start(schema);
    for (const id of new Set(dictionaries.map(({ head }) => head.dictionaryId))) {
      await this.#updateDictionary(
        id,
        dictionaries.filter(({ head }) => head.dictionaryId === id),
      );
    }
    await this.#send(batch, this.#batchBlocks);
  }

  /** The fields serve a table that had no rows. */
  async finish(fields: readonly Field[]): Promise<void> {
    const schema =
      this.#schema ??
      (await this.#start(
        this.#encode(
          fields,
          fields.map(() => []),
        )[0],
      ));
    await this.sink.write(END_OF_STREAM);
    if (this.isFile) await this.sink.write(encodeFooter(schema, this.#dictionaryBlocks, this.#batchBlocks));
  }

  #encode(fields: readonly Field[], batches: readonly ArrowBatch[][]): Message[] {
    const columns = fields.map(({ type }, index) => new Column(batches[index], type));
    const table = new Table({ fields: [...fields], metadata: this.metadata }, columns);
    return splitMessages(tableToIPC(table, { format: 'stream', sink: this.#encoded }) as Uint8Array);
  }

  async #start({ bytes }: Message): Promise<Head> {
    const start = Buffer.concat(this.isFile ? [FILE_START, bytes] : [bytes]);
    await this.sink.write(start);
    this.#position = start.length;
    this.#schema = new Head(Buffer.from(bytes));
    return this.#schema;
  }

  /** Sends what is new of a dictionary: nothing, its latest additions, or all of one that replaces it. */
  async #updateDictionary(id: number, messages: readonly Message[]): Promise<void> {
    const sent = this.#sent.get(id) ?? [];
    const isExtended = sent.every((bytes, index) => messages[index]?.bytes.equals(bytes));
    if (!isExtended && this.isFile) {
      throw badInput(
        'the stream replaces a dictionary, which an Arrow file cannot do',
        'add --to arrow-stream',
      );
    }
    const fresh = messages.slice(isExtended ? sent.length : 0);
    for (const message of fresh) await this.#send(message, this.#dictionaryBlocks);
    this.#sent.set(id, [...(isExtended ? sent : []), ...fresh.map(({ bytes }) => Buffer.from(bytes))]);
  }

  async #send({ head, bytes }: Message, blocks: Block[]): Promise<void> {
    if (this.isFile)
      blocks.push({ offset: this.#position, headLength: head.bytes.length, bodyLength: head.bodyLength });
    this.#position += bytes.length;
    await this.sink.write(bytes);
  }
}
