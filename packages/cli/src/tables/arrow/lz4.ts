/** Decompresses an LZ4 frame. lz4js, the one library in plain JavaScript, misreads the block checksums that Polars writes. */

const MAGIC = 0x184d2204;
const HAS_BLOCK_CHECKSUMS = 0x10;
const HAS_CONTENT_SIZE = 0x08;
/** In a block's length: its bytes are stored as they are. */
const IS_STORED = 2 ** 31;
const SHORTEST_MATCH = 4;

function damaged(): Error {
  return new Error('its LZ4 data is damaged');
}

export function decompressLz4(frame: Uint8Array, size: number): Uint8Array {
  const bytes = Buffer.from(frame.buffer, frame.byteOffset, frame.length);
  if (bytes.readUInt32LE(0) !== MAGIC) throw damaged();
  const flags = bytes[4];
  const output = new Uint8Array(size);
  let filled = 0;
  // After the magic number come the flags, the block size, perhaps the content's size, and a checksum.
  let at = flags & HAS_CONTENT_SIZE ? 15 : 7;
  for (let word = bytes.readUInt32LE(at); word !== 0; word = bytes.readUInt32LE(at)) {
    const block = bytes.subarray(at + 4, at + 4 + (word % IS_STORED));
    if (word >= IS_STORED) output.set(block, filled);
    filled = word >= IS_STORED ? filled + block.length : decompressBlock(block, output, filled);
    at += 4 + block.length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
  }
  if (filled !== size) throw damaged();
  return output;
}

/** A block is literal bytes and copies of earlier output, by turns. Returns how far the output is then filled. */
function decompressBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  let at = 0;
  let filled = start;
  // Half a byte holds a length up to 14. From 15 on, more bytes add to it, until one is below 255.
  const lengthFrom = (half: number) => {
    let length = half;
    for (let goesOn = half === 15; goesOn; goesOn = block[at++] === 255) length += block[at];
    if (!(filled + length <= output.length)) throw damaged();
    return length;
  };
  while (at < block.length) {
    const token = block[at++];
    for (let count = lengthFrom(token >> 4); count > 0; count--) output[filled++] = block[at++];
    if (at === block.length) break;
    const distance = block[at++] | (block[at++] << 8);
    if (distance === 0 || distance > filled || at > block.length) throw damaged();
    for (let count = lengthFrom(token & 15) + SHORTEST_MATCH; count > 0; count--, filled++) {
      output[filled] = output[filled - distance];
    }
  }
  return filled;
}
