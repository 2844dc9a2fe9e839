/** Opens CSV, TSV or blank-separated columns. */

import { CommandError, counted } from '../../errors.js';
import { CellReader } from '../cells.js';
import type { Format, ReadingFlags } from '../flags.js';
import { emptyTable } from '../table.js';
import { countBreaks, type Lines } from '../text/lines.js';
import { wantedKey } from '../titles.js';
import { Alignment } from './alignment.js';
import { Comments } from './comments.js';
import { type Clues, findHabit, findLayout, type Layout } from './layout.js';
import { DelimitedTable } from './reader.js';
import { SAMPLE_ROWS } from './sample.js';
import { BLANKS, lineText, MOST_COLUMNS } from './scanner.js';

/** R's title for a column of row names. */
const ROW_NAMES = 'row.names';

/** The most bytes to read for a sample, unless they hold no row at all. */
const SAMPLE_BYTES = 1 << 20;

/** How long a slow pipe is waited for, once its first lines show the layout. */
const PATIENCE_MILLISECONDS = 400;

export async function openDelimited(
  lines: Lines,
  hint: Format | undefined,
  wanted: ReadonlySet<string>,
  flags: ReadingFlags,
): Promise<DelimitedTable> {
  const comments = new Comments(flags.comment);
  const separators = separatorsToTry(takeSeparatorLine(lines), flags);
  const layout = await sampleLayout(lines, { separators, hint, wanted, comments, flags });
  if (!layout || layout.width === 0) throw emptyTable(lines.file);

  const { separator, header, width, sample, hasRowNames, doubt } = layout;
  if (width > MOST_COLUMNS) {
    const message = `the table has more than the limit of ${counted(MOST_COLUMNS, 'column')}`;
    throw new CommandError({
      code: 'limit',
      message,
      place: { file: lines.file },
      help: 'check that its rows end in line breaks',
    });
  }
  const columns = flags.names ?? columnNames(layout, comments, wanted);
  const isWanted = columns.map(
    (title, at) => !header || wanted.has(`${at + 1}`) || wantedKey(title, wanted) !== undefined,
  );
  const byBlanks = separator === BLANKS;
  const { keepComments = false, skipRows = 0, fill = false } = flags;
  return new DelimitedTable(lines, {
    ...{ separator, byBlanks, width, columns, hasRowNames, doubt, comments, keepComments, skipRows, fill },
    hasHeader: header !== undefined,
    headerText: flags.names
      ? undefined
      : header?.line.text.slice(0, header.line.text.length - trailingExcess(layout)),
    hasWords: sample.kinds.includes('word'),
    startsWithWord: sample.kinds[0] === 'word',
    endsInNumber:
      sample.kinds[Math.min(width, sample.width) - 1] === 'number' || sample.kinds[width - 1] === 'none',
    alignment: byBlanks ? new Alignment(layout, lines.bytes) : undefined,
    cells: new CellReader(flags, columns, findHabit(layout, isWanted)),
    preamble: takePreamble(lines, layout),
  });
}

/** Excel takes a first line `sep=;` to name the separator. */
function takeSeparatorLine(lines: Lines): string | undefined {
  const named =
    lines.start < lines.end && /^"?sep=([\t -~])"?[,;]*$/i.exec(lineText(lines.bytes, lines.start));
  if (!named) return undefined;
  lines.skipLine();
  return named[1];
}

function separatorsToTry(named: string | undefined, flags: ReadingFlags): string[] {
  const given = flags.separator ?? named;
  if (given !== undefined) return [given];
  if (flags.from === 'tsv') return ['\t'];
  if (flags.from === 'blank') return [BLANKS];
  // The order settles ties. Commas go after tabs and semicolons, since they also lie inside numbers.
  return flags.from === 'csv' ? [';', ',', '|'] : ['\t', ';', ',', '|', BLANKS];
}

async function sampleLayout(lines: Lines, clues: Clues): Promise<Layout | undefined> {
  let examined = 0;
  for (;;) {
    const size = lines.end - lines.start;
    const isLast = lines.done || size > lines.limit + SAMPLE_BYTES;
    const isIdle = !isLast && (await lines.source.isIdle(PATIENCE_MILLISECONDS));
    if (isLast || isIdle || size > 2 * examined) {
      examined = size;
      const layout = findLayout(lines, clues);
      const rows = layout?.rows.length ?? 0;
      const isPlain =
        rows > 0 && (layout?.header === undefined || layout.header.matches.size === clues.wanted.size);
      if (isLast || rows > SAMPLE_ROWS / 2 || (isPlain && (isIdle || size > SAMPLE_BYTES))) return layout;
    }
    await lines.more();
  }
}

/** A header may be a comment, as in `# T RH`, or only look like one, as `%RH,T` does. */
function columnNames(
  { header, width, separator, hasRowNames }: Layout,
  comments: Comments,
  wanted: ReadonlySet<string>,
): string[] {
  if (!header) return Array.from({ length: width }, (_, at) => `C${at + 1}`);
  const { line, titles } = header;
  const names = [...(hasRowNames ? [ROW_NAMES] : []), ...titles.map(({ text }) => text.trim())].slice(
    0,
    width,
  );
  const marked = `${comments.markOf(line.text)}${names[0]}`;
  const isPartOfName =
    line.isComment && separator !== BLANKS && line.text.startsWith(marked) && !wantedKey(names[0], wanted);
  return isPartOfName ? names.with(0, marked) : names;
}

/** The length of the empty cells with which a header overshoots its rows. */
function trailingExcess({ header, width, separator }: Layout): number {
  const excess = (header?.titles.length ?? width) - width;
  if (!header || excess <= 0) return 0;
  const { text } = header.line;
  return text.length - text.split(separator).slice(0, -excess).join(separator).length;
}

/** A line of dashes under the header. */
function isRule(line: string): boolean {
  return /^[-=+|,;\s]*$/.test(line) && /[-=]{3}/.test(line);
}

/** Moves on to the first row, and returns the lines above the header. */
function takePreamble(lines: Lines, { header, rows }: Layout): string[] {
  const tableStart = header?.line.start ?? rows[0]?.start ?? lines.end;
  const preamble = lines.bytes
    .toString('utf8', lines.start, tableStart)
    .split(/\r\n?|\n/)
    .slice(0, -1);
  const rule = header && rows[0] && isRule(rows[0].text) ? rows[0] : undefined;
  const bodyStart = (rule ?? header?.line)?.next ?? tableStart;
  lines.line += countBreaks(lines.bytes, lines.start, bodyStart);
  lines.start = bodyStart;
  return preamble;
}
