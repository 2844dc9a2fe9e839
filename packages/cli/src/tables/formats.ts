/** Which format a table has, and which the output gets. Arrow's code is loaded only for Arrow. */

import { extname } from 'node:path';
import { markedEncoding } from '../encoding.js';
import { badInput, wrongCall } from '../errors.js';
import type { Terminal } from '../terminal.js';
import { openDelimited } from './delimited/open.js';
import { BLANKS } from './delimited/scanner.js';
import { DelimitedWriter } from './delimited/writer.js';
import type { Format, ReadingFlags, WritingFlags } from './flags.js';
import { openJsonLines } from './jsonl/reader.js';
import { JsonLinesWriter } from './jsonl/writer.js';
import type { ByteSource } from './source.js';
import type { Style, Table, Writer, WriterPlan } from './table.js';
import { Lines } from './text/lines.js';

const formatOfEnding = new Map<string, Format>([
  ['.csv', 'csv'],
  ['.tsv', 'tsv'],
  ['.tab', 'tsv'],
  ['.jsonl', 'jsonl'],
  ['.ndjson', 'jsonl'],
  ['.json', 'jsonl'],
  ['.arrow', 'arrow'],
  ['.feather', 'arrow'],
  ['.ipc', 'arrow'],
  ['.arrows', 'arrow-stream'],
]);

const separators = new Map<Format, string>([
  ['csv', ','],
  ['tsv', '\t'],
  ['blank', BLANKS],
]);

/** Files that are often taken for tables: their first bytes, what they are, and what to do. */
const otherFiles = [
  ['PK\x03\x04', 'a spreadsheet or a zip archive', 'save the sheet as CSV, or unpack the archive'],
  ['\xd0\xcf\x11\xe0', 'an Excel workbook', 'save the sheet as CSV'],
  ['PAR1\x15', 'a Parquet file', 'convert it to Arrow or CSV, as DuckDB and pyarrow can'],
  ['\x1f\x8b', 'compressed with gzip', 'pipe it in through zcat'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd', 'pipe it in through zstdcat'],
  ['\xfd7zXZ', 'compressed with xz', 'pipe it in through xzcat'],
  ['\x89HDF', 'an HDF5 or netCDF file', 'export the variables as CSV or Arrow'],
];

const otherEndings = /^\.(xlsx?|ods|parquet|gz|bz2|xz|zst|zip|nc|h5)$/;

function endingOf(path: string): string {
  return extname(path).toLowerCase();
}

function isArrow(format: Format | undefined): boolean {
  return format === 'arrow' || format === 'arrow-stream';
}

/** The content decides, not the name. `wanted` has the keys of the columns that the formula reads. */
export async function openTable(
  source: ByteSource,
  wanted: ReadonlySet<string>,
  flags: ReadingFlags,
): Promise<Table> {
  const head = Buffer.from(await source.peek(6));
  const magic = head.toString('latin1');
  if (magic === 'ARROW1' || magic.startsWith('\xff\xff\xff\xff') || isArrow(flags.from)) {
    const { openArrow } = await import('./arrow/reader.js');
    return openArrow(source, magic === 'ARROW1' ? 'arrow' : 'arrow-stream', flags);
  }
  const other = otherFiles.find(([start]) => magic.startsWith(start));
  if (other) throw badInput(`${source.name} is ${other[1]}`, other[2]);
  if (head.includes(0) && !markedEncoding(head) && !flags.encoding) {
    const help = 'a table is CSV, TSV, blank-separated columns, JSON Lines or Arrow';
    throw badInput(`${source.name} is neither text nor Arrow`, help);
  }

  const lines = await Lines.open(source, flags);
  const hint = flags.from ?? formatOfEnding.get(endingOf(source.name));
  await lines.ensure();
  const isJson = flags.from ? flags.from === 'jsonl' : startsAsJson(lines, hint);
  return isJson ? openJsonLines(lines, wanted, flags) : openDelimited(lines, hint, wanted, flags);
}

/** An array of objects counts too: the reader of JSON Lines says what to do with it. */
function startsAsJson({ bytes, start, end }: Lines, hint: Format | undefined): boolean {
  const text = bytes
    .toString('utf8', start, Math.min(end, start + 4096))
    .replace(/^(#|\/\/|```).*/gm, '')
    .trim();
  return /^(\[\s*)?\{\s*("|\}|$)/.test(text) || (hint === 'jsonl' && /^([[{]|$)/.test(text));
}

export function outputStyle(table: Table, flags: WritingFlags, terminal: Terminal): Style {
  const { output = '-', to } = flags;
  const format = to ?? impliedFormat(table, flags);
  if (isArrow(format) && output === '-' && terminal.streams.stdout.isTTY) {
    if (to) throw wrongCall('Arrow is not for a terminal', 'name a file with -o, or pipe the output on');
    terminal.note('format', 'Arrow is shown as CSV on a terminal');
    return usualStyle('csv');
  }
  return to === undefined && format === table.style.format ? table.style : usualStyle(format);
}

function impliedFormat(table: Table, { output = '-', json }: WritingFlags): Format {
  const ending = endingOf(output);
  if (otherEndings.test(ending)) {
    throw wrongCall(
      `formula77 does not write ${ending} files`,
      'end the name in .csv, .tsv, .jsonl or .arrow',
    );
  }
  const named = formatOfEnding.get(ending);
  if (named === undefined) return json ? 'jsonl' : table.style.format;
  return ending === endingOf(table.file) ? table.style.format : named;
}

function usualStyle(format: Format): Style {
  return { format, separator: separators.get(format), decimal: '.' };
}

export async function createWriter(plan: WriterPlan): Promise<Writer> {
  const { format } = plan.style;
  if (format === 'jsonl') return new JsonLinesWriter(plan);
  if (!isArrow(format)) return new DelimitedWriter(plan);
  const { ArrowWriter } = await import('./arrow/writer.js');
  return new ArrowWriter(plan);
}
