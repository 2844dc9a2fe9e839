/**
 * Where a table starts, and which line holds its titles. The formula's names are proof of a header, and words
 * over numbers are evidence of one. A line that could be a row is never passed over.
 */

import type { Problem } from '../../errors.js';
import type { ReadingFlags } from '../flags.js';
import { titleFilter, wantedKey } from '../titles.js';
import type { Cell, Sample, SampleLine } from './sample.js';
import { BLANKS } from './scanner.js';

export interface Header {
  readonly line: SampleLine;
  readonly titles: readonly Cell[];
  /** The column of each wanted name that it has. */
  readonly matches: ReadonlyMap<string, number>;
}

/** Why a choice may be wrong, and which flag settles it. */
export type Doubt = Pick<Problem, 'message' | 'help'> & { readonly line: number };

export interface Start {
  readonly header?: Header;
  /** The first rows of data. */
  readonly rows: readonly SampleLine[];
  readonly doubt?: Doubt;
}

export function findStart(sample: Sample, wanted: ReadonlySet<string>, flags: ReadingFlags): Start {
  const asHeader = (line: SampleLine) => headerIn(line, sample, wanted);
  if (flags.header === true && sample.rows.length > 0) return under(asHeader(sample.rows[0]), sample);
  if (flags.header === false || flags.names) return withoutHeader(sample, flags);
  const mayHoldTitle = titleFilter(wanted);
  const named = findNamed(sample.lines.filter(({ text }) => mayHoldTitle(text)).map(asHeader), sample, flags);
  return named ?? guess(sample, asHeader, flags);
}

function under(header: Header, sample: Sample, doubt?: Doubt): Start {
  const above = sample.rows.filter(({ start }) => start < header.line.start);
  const isGuess = header.matches.size === 0;
  const row = above.findLast((line) => sample.looksLikeRow(line) || (isGuess && numbersOverWords(line) > 0));
  const rows = sample.rows.filter(({ start }) => start > header.line.start);
  if (!row) return { header, rows, doubt };
  const message = `it may be a row, though line ${header.line.number} seems to be the header`;
  const help = `--skip-lines ${header.line.number - 1} passes over all above the header, and --names says that there is none`;
  return { header, rows, doubt: { line: row.number, message, help } };
}

/** The line that has the most of the formula's names, if any has one. */
function findNamed(headers: readonly Header[], sample: Sample, flags: ReadingFlags): Start | undefined {
  const firstRow = sample.rows.find((line) => sample.looksLikeRow(line));
  const firstFitting = sample.rows.find(({ cells }) => sample.fits(cells));
  const candidates = headers.filter((header) => {
    const { line, titles, matches } = header;
    if (matches.size === 0) return false;
    if (line.isComment) return line.start < (firstRow?.start ?? Infinity) && suits(header, sample, flags);
    if (!sample.looksLikeRow(line) || !sample.kinds.includes('number')) return true;
    // A row may hold a name by chance, as T is also a logical value.
    return (
      line === firstFitting &&
      [...matches.values()].some((at) => sample.kindOf(titles[at].text) !== 'logical')
    );
  });
  const merit = (header: Header) => {
    const isTableLike = suits(header, sample, flags) && !isPadded(header.line);
    return 4 * header.matches.size + 2 * Number(isTableLike) + Number(!header.line.isComment);
  };
  const most = candidates.reduce((best, header) => Math.max(best, merit(header)), 0);
  const [first, ...others] = candidates.filter((header) => merit(header) === most);
  if (!first) return undefined;

  // With no row between them, the earlier may be a title that uses the names, or the later a line of units.
  const end = sample.rows.find((line) => line.start > first.line.start && sample.looksLikeRow(line));
  const rivals =
    flags.skipLines === undefined ? others.filter(({ line }) => line.start < (end?.start ?? 0)) : [];
  const differing = rivals.find(({ matches }) =>
    [...matches].some(([key, at]) => first.matches.get(key) !== at),
  );
  if (!differing || !suits(first, sample, flags)) return under(rivals.at(-1) ?? first, sample);
  return under(first, sample, {
    line: first.line.number,
    message: `it may be the header, but so may line ${differing.line.number}`,
    help: `--skip-lines ${first.line.number - 1} takes the one, and --skip-lines ${differing.line.number - 1} the other`,
  });
}

/** No line has a name that the formula reads, so the first one with enough cells must speak for itself. */
function guess(sample: Sample, asHeader: (line: SampleLine) => Header, flags: ReadingFlags): Start {
  const line = sample.rows.find((row) => suits(asHeader(row), sample, flags) && !isPadded(row));
  const { forRow = true, forTitles = false } = line ? sample.evidence(line) : {};
  if (line && !(forRow && !forTitles)) {
    const help = 'add --header if it holds the titles, or else --no-header or --names';
    const isAlone = sample.rows.at(-1) === line;
    const doubt = { line: line.number, message: 'it may be the header or a row', help };
    return under(asHeader(line), sample, (forTitles && !forRow) || isAlone ? undefined : doubt);
  }
  const { rows, doubt } = withoutHeader(sample, flags);
  const comment = sample.lines
    .filter(({ isComment, start }) => isComment && start < (rows[0]?.start ?? Infinity))
    .map(asHeader)
    .findLast(({ line, titles }) => sample.fits(titles) && !sample.looksLikeRow(line));
  return { header: comment, rows, doubt: doubt ?? doubtAboutCaption(sample, rows) };
}

/** Words that are set out in columns may be a header which the rows fail to match, so they are not passed over. */
function doubtAboutCaption(sample: Sample, rows: readonly SampleLine[]): Doubt | undefined {
  const line = sample.rows[sample.rows.indexOf(rows[0]) - 1];
  if (!line || !/\S(\t| {2,})\S/.test(line.text) || /(^|\s)-?\d/.test(line.text)) return undefined;
  const help = `--skip-lines ${line.number} passes over it, and --header takes the first line for the titles`;
  return { line: line.number, message: 'it may be a title, or a header that does not fit the rows', help };
}

/** Passes over the lines that cannot be rows. One that merely splits badly stays, and is refused as a row. */
function withoutHeader(sample: Sample, { names, fill, skipLines }: ReadingFlags): Start {
  const hasWords = sample.kinds.includes('word');
  const isCaption = (line: SampleLine) => {
    if (sample.fits(line.cells, names?.length) || sample.fits(line.cells)) return !hasWords && isPadded(line);
    return hasWords ? !fill && !/\d/.test(line.text) : numbersOverWords(line) < 0;
  };
  const first = sample.rows.findIndex((line) => !isCaption(line));
  const rows = sample.rows.slice(Math.max(first, 0));
  const [line] = rows;
  const hasNumber = line?.cells.some(({ text }) => sample.kindOf(text) === 'number');
  const mayBeTitle = line && !sample.fits(line.cells) && (!hasNumber || sample.evidence(line).forTitles);
  if (!fill || !mayBeTitle || skipLines !== undefined) return { rows };
  const help = `--skip-lines ${line.number} passes over it, and --skip-lines ${line.number - 1} reads it`;
  return { rows, doubt: { line: line.number, message: 'it may be a title or a short row', help } };
}

/** How many more numbers than words a line has, however it is split. */
function numbersOverWords({ text }: SampleLine): number {
  const numbers = /[\d.]*\d\.?([de][+-]?\d+)?|\b(nan?|inf|t|f)\b|\*+/gi;
  const words = text.replace(numbers, ' ').match(/\p{L}+|[-=_]{3,}/gu) ?? [];
  return (text.match(numbers)?.length ?? 0) - words.length;
}

/** A spreadsheet pads a title with separators. */
function isPadded({ words }: SampleLine): boolean {
  const [first, ...others] = words;
  return (
    others.length > 0 &&
    others.every(({ text }) => text === '') &&
    /^\p{L}{2}/u.test(first.text) &&
    !/^(nan?|inf)$/i.test(first.text)
  );
}

/** Whether there is a title for each column. Short rows may leave the last columns unseen. */
function suits({ line, titles }: Header, sample: Sample, { fill, rowNames }: ReadingFlags): boolean {
  const mayLackRowNames = rowNames ?? /^\s*"/.test(line.text);
  if (sample.width === 0 || sample.fits(titles) || (mayLackRowNames && titles.length === sample.width - 1))
    return true;
  const isAsWide = ({ cells, start }: SampleLine) =>
    cells.length === titles.length && start > titles[0].start;
  const mayOutrunRows = sample.separator === BLANKS ? areSetApart(titles) : fill;
  return titles.length > sample.width && (mayOutrunRows || sample.rows.some(isAsWide));
}

/** Between blanks, padding tells a line of titles from a sentence. */
export function areSetApart(titles: readonly Cell[]): boolean {
  return titles.every(({ start }, at) => at === 0 || start - titles[at - 1].end > 1);
}

function headerIn(line: SampleLine, sample: Sample, wanted: ReadonlySet<string>): Header {
  const titles = titlesIn(line, sample);
  const matches = new Map<string, number>();
  for (const [column, { text }] of titles.entries()) {
    const key = wantedKey(text, wanted);
    // In --bind T=2 the number is a column's, and a cell that holds 2 proves nothing.
    if (key !== undefined && !(Number(key) <= sample.mostWords)) matches.set(key, column);
  }
  return { line, titles, matches };
}

/** A title may hold the separator: `R(1,2)` does, and between blanks so do `T (K)` and `Air temperature`. */
function titlesIn(line: SampleLine, sample: Sample): readonly Cell[] {
  const { words, cells } = line;
  const { separator, width } = sample;
  if (separator !== BLANKS) {
    const inSubscripts = (title: Cell, word: Cell) =>
      /^[a-z][\w%.]*\([-\d,]+$/i.test(title.text) && /^-?\d+\)?$/.test(word.text);
    return separator === ',' ? joined(words, separator, inSubscripts) : words;
  }
  const inUnits = (title: Cell, word: Cell) =>
    /^[([]/.test(word.text) || /[([][^)\]]*$/.test(title.text.slice(-40));
  const withUnits = joined(cells, separator, inUnits);
  const isAdjacent = (title: Cell, word: Cell) => word.start - title.end === 1;
  const readings = [words, withUnits, joined(cells, separator, isAdjacent)];
  const isWidest = ({ length }: readonly Cell[]) =>
    length === width && (length > 1 || length === withUnits.length);
  return (isWidest(withUnits) ? withUnits : readings.find(isWidest)) ?? withUnits;
}

function joined(
  words: readonly Cell[],
  separator: string,
  continues: (title: Cell, word: Cell) => boolean,
): Cell[] {
  const titles: Cell[] = [];
  for (const word of words) {
    const last = titles.at(-1);
    if (last && continues(last, word)) {
      titles[titles.length - 1] = {
        start: last.start,
        end: word.end,
        text: last.text + separator + word.text,
      };
    } else {
      titles.push(word);
    }
  }
  return titles;
}
