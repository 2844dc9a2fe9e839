/** Which format a table has. The code of a binary format is loaded only when it is needed. */

import { markedEncoding } from '../encoding.js';
import { badInput, wrongCall } from '../errors.js';
import { openDelimited } from './delimited/open.js';
import { formatNamedBy } from './endings.js';
import { type Format, isBinary, type ReadingFlags } from './flags.js';
import { openFormatted } from './formatted/reader.js';
import { JsonArray } from './json/array.js';
import { jsonLines, openJson } from './json/reader.js';
import type { ByteSource } from './source.js';
import type { Table } from './table.js';
import { Lines, textOf } from './text/lines.js';

/** Files that are often taken for tables: their first bytes, what they are, and what to do. */
const otherFiles = [
  ['PK\x03\x04', 'a spreadsheet or a zip archive', 'save the sheet as CSV, or unpack the archive'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook', 'save the sheet as CSV'],
  ['\x93NUMPY', 'a NumPy array', 'save it with numpy.savetxt, or as Arrow'],
  ['BZh9', 'compressed with bzip2', 'pipe it in through bzcat'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd', 'pipe it in through zstdcat'],
  ['\xfd7zXZ', 'compressed with xz', 'pipe it in through xzcat'],
  ['\x89HDF', 'an HDF5 or netCDF file', 'export the variables as CSV or Arrow'],
];

/** `wanted` has the keys of the columns that the formula reads. */
export async function openTable(
  source: ByteSource,
  wanted: ReadonlySet<string>,
  flags: ReadingFlags,
): Promise<Table> {
  const head = Buffer.from(await source.peek(12));
  const magic = head.toString('latin1');
  const binary = binaryFormat(head) ?? (isBinary(flags.from) ? flags.from : undefined);
  if (binary && flags.format !== undefined) {
    throw wrongCall(`--format is given, but ${source.name} is not text`, 'leave --format out');
  }
  if (binary === 'parquet') return (await import('./parquet/reader.js')).openParquet(source, flags);
  if (binary) return (await import('./arrow/reader.js')).openArrow(source, binary, flags);
  const other = otherFiles.find(([start]) => magic.startsWith(start));
  if (other) throw badInput(`${source.name} is ${other[1]}`, other[2]);
  if (head.subarray(0, 6).includes(0) && !markedEncoding(head) && !flags.encoding) {
    const help = 'a table is CSV, TSV, blank-separated columns, JSON, Arrow or Parquet';
    throw badInput(`${source.name} is neither text nor Arrow nor Parquet`, help);
  }
  return openText(await textOf(source, flags), wanted, flags);
}

function binaryFormat(head: Buffer): Format | undefined {
  const magic = head.toString('latin1');
  if (magic.startsWith('ARROW1')) return 'arrow';
  // A table of text may start with PAR1 or PARE, the mark of encryption, but no control character comes soon after.
  if (/^PAR[1E].?[^\s!-\xff]/s.test(magic)) return 'parquet';
  // Before Arrow 0.15 a stream had no mark. It began with two small lengths, of four bytes each.
  const isOldStream = head.length >= 8 && head.readUInt32LE(0) < 2 ** 24 && head.readUInt32LE(4) <= 32;
  return magic.startsWith('\xff\xff\xff\xff') || isOldStream ? 'arrow-stream' : undefined;
}

async function openText(text: ByteSource, wanted: ReadonlySet<string>, flags: ReadingFlags): Promise<Table> {
  if (flags.format !== undefined) return openFormatted(await Lines.open(text, flags), flags.format, flags);
  const hint = flags.from ?? formatNamedBy(text.name);
  const isNamedJson = hint === 'jsonl' || hint === 'json';
  const mayBeJson = isNamedJson || (flags.from === undefined && flags.separator === undefined);
  if (mayBeJson && (await startsAsArray(text, isNamedJson))) {
    return openJson(new JsonArray(text, flags.lineLimit), wanted, flags);
  }
  const lines = await Lines.open(text, flags);
  await lines.ensure();
  const isJson = mayBeJson && (flags.from !== undefined || startsAsObject(lines, isNamedJson));
  return isJson ? openJson(jsonLines(lines), wanted, flags) : openDelimited(lines, hint, wanted, flags);
}

/** Looks no further ahead than it must, since a pipe may be slow. */
async function startsAsArray(text: ByteSource, isNamedJson: boolean): Promise<boolean> {
  let marks = '';
  for (let count = 1; count < 256 && (marks === '' || marks === '['); count++) {
    marks = Buffer.from(await text.peek(count))
      .toString('latin1')
      .replace(/\s/g, '');
  }
  return marks === '[{' || marks === '[]' || (isNamedJson && marks.startsWith('['));
}

function startsAsObject({ bytes, start, end }: Lines, isNamedJson: boolean): boolean {
  const text = bytes
    .toString('utf8', start, Math.min(end, start + 4096))
    .replace(/^(#|\/\/|```).*/gm, '')
    .trim();
  return /^(\[\s*)?\{\s*("|\}|$)/.test(text) || (isNamedJson && /^([[{]|$)/.test(text));
}
