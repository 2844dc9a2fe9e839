/** Tables of any format, compressed with gzip. */

import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { badInput, CommandError } from '../errors.js';
import type { Destination } from './destination.js';
import { type ByteSource, PieceSource, piecesOf } from './source.js';

const PIECE_SIZE = 1 << 18;

export function gunzipped(source: ByteSource): ByteSource {
  const packed = Readable.from(piecesOf(source), { highWaterMark: 1 });
  const gunzip = createGunzip({ chunkSize: PIECE_SIZE });
  packed.on('error', (error) => gunzip.destroy(error)).pipe(gunzip);
  async function* pieces(): AsyncGenerator<Uint8Array> {
    try {
      yield* gunzip;
    } catch (error) {
      if (error instanceof CommandError) throw error;
      const message = `${source.name} cannot be read as gzip: ${(error as Error).message}`;
      throw badInput(message, 'check that it was written and copied in full');
    }
  }
  return new PieceSource(pieces(), source.name, () => gunzip.destroy());
}

export function gzipping(destination: Destination): Destination {
  const gzip = createGzip({ chunkSize: PIECE_SIZE });
  const packed: Buffer[] = [];
  gzip.on('data', (piece) => packed.push(piece));
  const passOn = async () => {
    for (const piece of packed.splice(0)) await destination.write(piece);
  };
  return {
    write: (bytes) => new Promise((resolve) => gzip.write(bytes, resolve)).then(passOn),
    commit: () => finished(gzip.end()).then(passOn).then(destination.commit),
    close: destination.close,
  };
}
