/** Writing to a file that the shell has opened. */

import { fstatSync, writeSync } from 'node:fs';

export function isRegularFile(descriptor: number): boolean {
  try {
    return fstatSync(descriptor).isFile();
  } catch {
    return false;
  }
}

/** A disk that fills up first takes part of a write. Node's own standard output would drop the rest in silence. */
export function writeWhole(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at);
}
