/**
 * Finds a table's separator, header and columns. There is one rule: a flag or the file's ending beats a guess,
 * a guess must be borne out by the rows, and what stays in doubt is an error that names the flag.
 */

import { habitOf, looksNumeric, type NumberHabit } from '../cells.js';
import type { Format, ReadingFlags } from '../flags.js';
import { allSpellings } from '../missing.js';
import type { Lines } from '../text/lines.js';
import type { Comments } from './comments.js';
import { areSetApart, type Doubt, findStart, type Start } from './header.js';
import { bareText, Sample, type SampleLine } from './sample.js';
import { BLANKS, QUOTE } from './scanner.js';

export interface Clues {
  /** The separators to try, the likeliest first. */
  readonly separators: readonly string[];
  /** The format that --from or the file's ending names. */
  readonly hint: Format | undefined;
  /** The keys of the column names that the formula reads. */
  readonly wanted: ReadonlySet<string>;
  readonly comments: Comments;
  readonly flags: ReadingFlags;
}

export interface Layout extends Start {
  readonly sample: Sample;
  readonly separator: string;
  /** The number of columns, with that of row names. */
  readonly width: number;
  readonly hasRowNames: boolean;
}

/** The best layout for the lines at hand, or undefined where they hold no row. */
export function findLayout(lines: Lines, clues: Clues): Layout | undefined {
  const missing = allSpellings(clues.flags);
  const layouts = clues.separators
    .map((separator) => new Sample(lines, separator, clues.comments, missing))
    .filter((sample) => sample.lines.length > 0)
    .map((sample) => layoutOf(sample, lines.bytes, clues));
  const marked = layouts.filter((layout) => layout.separator !== BLANKS && isBorneOut(layout, clues));
  const [best] = layouts
    .filter((layout) => layout.separator !== BLANKS || !marked.some((other) => cutsCellsOf(other, layout)))
    .map((layout) => ({ layout, score: score(layout, clues) }))
    .sort((a, b) => b.score - a.score);
  return best && withRivalry(best.layout, layouts, clues);
}

function layoutOf(sample: Sample, bytes: Buffer, { wanted, flags }: Clues): Layout {
  const start = findStart(sample, wanted, flags);
  const { header } = start;
  const rowNames = header !== undefined && (flags.rowNames ?? showsRowNames(start, sample, bytes));
  const hasRowNames = rowNames === true;
  const doubt = start.doubt ?? (rowNames === 'perhaps' ? doubtAboutRowNames(start) : undefined);
  const titled =
    header && (hasRowNames || !sample.fits(header.titles) || sample.width === 0)
      ? header.titles.length
      : sample.width;
  const width = flags.names?.length ?? titled + Number(hasRowNames);
  return { ...start, doubt, sample, separator: sample.separator, width, hasRowNames };
}

/** R writes no title over its row names. They are in quotes as the titles are, or count the rows. */
function showsRowNames({ header, rows }: Start, { separator }: Sample, bytes: Buffer): boolean | 'perhaps' {
  const titles = header?.titles ?? [];
  if (!header || rows.length === 0 || rows.some(({ cells }) => cells.length !== titles.length + 1))
    return false;
  const labels = rows.map(({ cells }) => cells[0]);
  const areQuoted = [...titles, ...labels].every(
    ({ start, end }) => bytes[start] === QUOTE && bytes[end - 1] === QUOTE,
  );
  const countRows = labels.every(({ text }, at) => text === String(at + 1));
  // The cell too many may only be a separator at the end of each row.
  if (rows.every(({ cells }) => cells[titles.length].text === '')) return areQuoted && countRows && 'perhaps';
  const isUnderTitle =
    separator === BLANKS &&
    titles.length > 1 &&
    areSetApart(titles) &&
    titles[0].start - header.line.start < labels[0].end - rows[0].start;
  // With commas, it may be half of a number.
  return areQuoted || (separator !== ',' && labels.length > 1 && countRows && !isUnderTitle);
}

function doubtAboutRowNames({ rows }: Start): Doubt {
  const message = 'it may start with a row name, or end with a spare separator';
  return { line: rows[0].number, message, help: 'add --row-names or --no-row-names' };
}

function score(layout: Layout, clues: Clues): number {
  const { separator, header, width, sample } = layout;
  const { hint, flags } = clues;
  const isSplit = isBorneOut(layout, clues);
  const fits = width === sample.width || layout.rows.length === 0;
  const usual = hint === 'tsv' ? '\t' : flags.decimal === ',' ? ';' : ',';
  // Each merit outweighs all those after it.
  const merits = [
    hint === 'tsv' && separator === '\t' && Math.max(sample.width, header?.titles.length ?? 0) > 1,
    header?.matches.size ?? 0,
    isSplit && !flags.fill && layout.rows.every(({ cells }) => sample.fits(cells, width)),
    isSplit && fits,
    isSplit && separator !== BLANKS,
    header !== undefined && width > 1 && separator !== BLANKS,
    isSplit,
    width > 1 && layout.rows.some(({ cells }) => cells.length === width),
    // What is left has one column, in which a comma may belong to a number if the user says what it means.
    fits && flags.decimal !== undefined,
    separator === usual,
    separator === ';',
  ];
  return merits.reduce<number>(
    (sum, merit, at) => sum * (at === 1 ? clues.wanted.size + 1 : 2) + Number(merit),
    0,
  );
}

/** Whether the separator really lies between the table's cells. */
function isBorneOut({ separator, header, rows, width, sample }: Layout, { flags }: Clues): boolean {
  if (separator === BLANKS) {
    // Blanks also lie between words, so they count only where they set values apart.
    const holdsValues = sample.kinds.some((kind) => kind === 'number' || kind === 'logical');
    return holdsValues && ((width > 1 && sample.width > 1) || rows[0]?.text.startsWith(' '));
  }
  // A comma cannot both separate cells and lie in numbers, unless those are in quotes.
  if (separator === flags.decimal && !header?.matches.size && !rows.some(({ text }) => /"[-+\d]/.test(text)))
    return false;
  const share = (test: (row: SampleLine) => boolean) => rows.filter(test).length / rows.length;
  const mayAllBeShort = header !== undefined && flags.fill === true && separator === '\t';
  const splitsRows = mayAllBeShort || share(({ cells }) => cells.length > 1) > (header ? 0 : 0.5);
  return (
    width > 1 &&
    splitsRows &&
    !(share(({ cells }) => cells.some(({ text }) => showsOtherSeparator(text))) > 0.5)
  );
}

/** A cell such as `5;2` or `1.5  2.5`, or one with a tab beside a number, shows that another separator is at work. */
function showsOtherSeparator(text: string): boolean {
  if (/^\d+\t|\t-?\d+$/.test(text)) return true;
  const parts = text.split(/[\s;|]+/);
  return parts.length > 1 && parts.every(looksNumeric) && !looksNumeric(text);
}

/** Whether blanks would cut up the cells of the same lines that a mark sets apart: `Plot 7` between tabs. */
function cutsCellsOf(marked: Layout, blanks: Layout): boolean {
  const isSameTable = !blanks.header?.matches.size || marked.header?.line.start === blanks.header.line.start;
  const texts = ({ sample }: Layout) =>
    JSON.stringify(sample.rows.map(({ words }) => words.map(({ text }) => text).filter(Boolean)));
  return isSameTable && texts(marked) !== texts(blanks);
}

const separatorNames = new Map([
  [BLANKS, 'blank'],
  ['\t', 'tab'],
]);

/** With no titles to go by, `1,5 2,5` may have two columns or three, and so may `1,5;a;2,5`. */
function withRivalry(best: Layout, layouts: readonly Layout[], { flags }: Clues): Layout {
  if (best.header || flags.decimal) return best;
  const hasDecimalComma = ({ cells }: SampleLine) => cells.some(({ text }) => /^[-+]?\d+,\d+$/.test(text));
  const isRival = ({ separator, rows }: Layout) =>
    best.separator === BLANKS
      ? !flags.names && /[,;|]/.test(separator)
      : best.separator === ',' && separator !== ',' && rows.some(hasDecimalComma);
  const splitsEvenly = ({ rows, width }: Layout) =>
    width > 1 && rows.every(({ cells }) => cells.length === width);
  const rival = layouts.find((layout) => isRival(layout) && splitsEvenly(layout));
  if (!rival) return best;
  const [own, other] = [best, rival].map(
    ({ separator }) => separatorNames.get(separator) ?? `'${separator}'`,
  );
  const message = `its separator may be ${own} or ${other}`;
  const help = `add --separator ${own} or --separator ${other}`;
  return { ...best, doubt: { line: best.rows[0].number, message, help } };
}

/**
 * The columns that the formula reads have the first say. Where they are silent, a table with semicolons may
 * have either decimal mark, and any other has points.
 */
export function findHabit({ separator, rows }: Layout, isWanted: readonly boolean[]): NumberHabit {
  const textsOf = (test: (column: number) => boolean) =>
    rows.flatMap(({ cells }) => cells.filter((_, column) => test(column)).map(({ text }) => bareText(text)));
  const own = habitOf(textsOf((column) => isWanted[column]));
  if (own.mark) return own;
  const all = separator === ',' ? own : habitOf(textsOf(() => true));
  if (separator === ';') return all;
  return { mark: all.mark === ',' ? undefined : '.', groups: false };
}
