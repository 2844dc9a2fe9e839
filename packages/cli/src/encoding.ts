/** Text as people save it. */

import { isUtf8 } from 'node:buffer';
import { badInput } from './errors.js';

export interface Marked {
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be';
  readonly markLength: number;
}

/** The encoding that the first bytes prove, by a byte-order mark or by the zeros of UTF-16. */
export function markedEncoding(head: Uint8Array): Marked | undefined {
  const [a, b, c, d] = head;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe)) {
    throw badInput('the text is in UTF-32', 'save it as UTF-8, or pipe it through iconv -f UTF-32 -t UTF-8');
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return { encoding: 'utf-8', markLength: 3 };
  if (a === 0xff && b === 0xfe) return { encoding: 'utf-16le', markLength: 2 };
  if (a === 0xfe && b === 0xff) return { encoding: 'utf-16be', markLength: 2 };
  if (a && b === 0 && c && d === 0) return { encoding: 'utf-16le', markLength: 0 };
  if (a === 0 && b && c === 0 && d) return { encoding: 'utf-16be', markLength: 0 };
  return undefined;
}

/** A whole file as text. What is neither marked nor valid UTF-8 is taken for Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes)?.encoding ?? (isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  // Some releases of Node take windows-1252 for Latin-1, unless they are streaming.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}
