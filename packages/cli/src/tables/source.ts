/** The bytes of a file or a pipe. Readers bring their own buffers, so memory does not grow with the rows. */

import { type FileHandle, mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { CommandError, cannotRead, cannotWrite } from '../errors.js';

export interface ByteSource {
  /** The name that messages give it. */
  readonly name: string;
  /** How many bytes have been taken. */
  readonly position: number;
  /** Known for a regular file. */
  readonly size?: number;
  /** Fills the start of `target` with what is at hand, and returns how much that is: 0 only at the end. */
  read(target: Uint8Array): Promise<number>;
  /** The first bytes, fewer only at the end. They stay unread. */
  peek(count: number): Promise<Uint8Array>;
  /** Whether nothing arrives for so many milliseconds. */
  isIdle(milliseconds: number): Promise<boolean>;
  /** The same bytes with random access. Those of a pipe are copied to a temporary file. */
  asFile(): Promise<FileSource>;
  close(): Promise<void>;
}

export async function openFile(path: string): Promise<ByteSource> {
  try {
    const handle = await open(path);
    const stats = await handle.stat();
    if (stats.isFile() && stats.size > 0) return new FileSource(handle, stats.size, path);
    return openStream(handle.createReadStream(), path);
  } catch (error) {
    throw cannotRead(path, error);
  }
}

export function openStream(stream: Readable, name: string): ByteSource {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    try {
      yield* stream;
    } catch (error) {
      throw cannotRead(name, error);
    }
  }
  return new PieceSource(pieces(), name, () => stream.destroy());
}

/** Fills the whole of `target`, unless the source ends first. */
export async function readFully(source: ByteSource, target: Uint8Array): Promise<number> {
  let filled = 0;
  while (filled < target.length) {
    const count = await source.read(target.subarray(filled));
    if (count === 0) break;
    filled += count;
  }
  return filled;
}

/** The rest of a source, each piece in memory of its own. */
export async function* piecesOf(source: ByteSource): AsyncGenerator<Buffer> {
  const room = new Uint8Array(1 << 18);
  for (let count = await source.read(room); count > 0; count = await source.read(room)) {
    yield Buffer.from(room.subarray(0, count));
  }
}

export class FileSource implements ByteSource {
  /** May be set, to read somewhere else. */
  position = 0;

  constructor(
    private readonly handle: FileHandle,
    readonly size: number,
    readonly name: string,
  ) {}

  /** A second reader of the same file. */
  from(position: number): FileSource {
    return Object.assign(new FileSource(this.handle, this.size, this.name), { position });
  }

  /** Stops at the size that the file had when opened, in case the output is being appended to it. */
  async read(target: Uint8Array): Promise<number> {
    const length = Math.min(target.length, this.size - this.position, 1 << 30);
    if (length <= 0) return 0;
    try {
      const { bytesRead } = await this.handle.read(target, 0, length, this.position);
      this.position += bytesRead;
      return bytesRead;
    } catch (error) {
      throw cannotRead(this.name, error);
    }
  }

  async peek(count: number): Promise<Uint8Array> {
    const head = new Uint8Array(count);
    const filled = await readFully(this, head);
    this.position -= filled;
    return head.subarray(0, filled);
  }

  async isIdle(): Promise<boolean> {
    return false;
  }

  async asFile(): Promise<FileSource> {
    return this;
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}

export class PieceSource implements ByteSource {
  position = 0;
  #unread: Uint8Array = new Uint8Array(0);
  #coming: Promise<IteratorResult<Uint8Array>> | undefined;
  #copy: FileHandle | undefined;

  constructor(
    private readonly pieces: AsyncIterator<Uint8Array>,
    readonly name: string,
    private readonly stop: () => void = () => {},
  ) {}

  async read(target: Uint8Array): Promise<number> {
    await this.peek(1);
    const piece = this.#unread.subarray(0, target.length);
    target.set(piece);
    this.#unread = this.#unread.subarray(piece.length);
    this.position += piece.length;
    return piece.length;
  }

  async peek(count: number): Promise<Uint8Array> {
    while (this.#unread.length < count) {
      const { done, value } = await (this.#coming ?? this.pieces.next());
      this.#coming = undefined;
      if (done) break;
      this.#unread = this.#unread.length === 0 ? value : Buffer.concat([this.#unread, value]);
    }
    return this.#unread.subarray(0, count);
  }

  isIdle(milliseconds: number): Promise<boolean> {
    if (this.#unread.length > 0) return Promise.resolve(false);
    this.#coming ??= this.pieces.next();
    const coming = this.#coming;
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds, true);
      const arrive = () => {
        clearTimeout(timer);
        resolve(false);
      };
      coming.then(arrive, arrive);
    });
  }

  async asFile(): Promise<FileSource> {
    try {
      this.#copy = await openNamelessFile();
      for await (const piece of piecesOf(this)) await this.#copy.writeFile(piece);
      return new FileSource(this.#copy, this.position, this.name);
    } catch (error) {
      if (error instanceof CommandError) throw error;
      throw cannotWrite(`a copy of ${this.name} in ${tmpdir()}`, error, 'name the file in place of the pipe');
    }
  }

  async close(): Promise<void> {
    this.stop();
    await this.#copy?.close();
  }
}

/** A file that has no name is gone once it is closed, however the process ends. */
async function openNamelessFile(): Promise<FileHandle> {
  const folder = await mkdtemp(join(tmpdir(), 'formula77-'));
  try {
    return await open(join(folder, 'input'), 'w+');
  } finally {
    await rm(folder, { recursive: true });
  }
}
