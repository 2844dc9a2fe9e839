/** Which format the output gets. The code of a binary format is loaded only when it is needed. */

import { wrongCall } from '../errors.js';
import type { Terminal } from '../terminal.js';
import { BLANKS } from './delimited/scanner.js';
import { DelimitedWriter } from './delimited/writer.js';
import { endingOf, formatNamedBy, isForeign, isNeutral } from './endings.js';
import { type Format, isBinary, type RunFlags } from './flags.js';
import { JsonWriter } from './json/writer.js';
import type { Style, Table, Writer, WriterPlan } from './table.js';
import { AlignedWriter } from './text/aligned.js';

const separators = new Map<Format, string>([
  ['csv', ','],
  ['tsv', '\t'],
  ['blank', BLANKS],
]);

export function outputStyle(table: Table, flags: RunFlags, terminal: Terminal): Style {
  const { output = '-', to, json, keepComments } = flags;
  if (output === '-' && terminal.streams.stdout.isTTY) {
    if (isBinary(to))
      throw wrongCall(`--to ${to} is not for a terminal`, 'name a file with -o, or pipe the output on');
    const keepsLayout = keepComments && table.style.separator !== undefined;
    if (to === undefined && !json && !keepsLayout) return { ...usualStyle('blank'), isAligned: true };
  }
  const format = to ?? impliedFormat(table, flags, terminal);
  return to === undefined && format === table.style.format ? table.style : usualStyle(format);
}

function impliedFormat(table: Table, { output = '-', json }: RunFlags, terminal: Terminal): Format {
  const ending = endingOf(output);
  const isAsInput = ending === endingOf(table.file);
  if (isForeign(ending) && !isAsInput) {
    throw wrongCall(
      `formula77 does not write ${ending} files`,
      'end the name in .csv, .tsv, .jsonl, .arrow or .parquet, or name the format with --to',
    );
  }
  const named = formatNamedBy(output);
  if (named === undefined) {
    const format = json ? 'jsonl' : table.style.format;
    if (isNeutral(ending) || isAsInput) return format;
    terminal.note(
      'format',
      `the ending ${ending} names no format, so ${output} is written as ${format}; --to names another`,
    );
    return format;
  }
  const format = isAsInput ? table.style.format : named;
  if (ending === '.json' && format === 'jsonl') {
    terminal.note('format', `${output} is written as JSON Lines; --to json writes one array`);
  }
  return format;
}

function usualStyle(format: Format): Style {
  return { format, separator: separators.get(format), decimal: '.' };
}

export async function createWriter(plan: WriterPlan): Promise<Writer> {
  const { format, isAligned } = plan.style;
  if (isAligned) return new AlignedWriter(plan);
  if (format === 'jsonl' || format === 'json') return new JsonWriter(plan);
  if (!isBinary(format)) return new DelimitedWriter(plan);
  const { createArrowWriter } = await import('./arrow/writer.js');
  return createArrowWriter(plan);
}
