/** The fields of one fixed-form line (X3.9-1978 3.2), tab format included. */
import { matchAt } from '../code.js';
import { linesOf, type Range } from '../source.js';
import { holdsNoCode, skipBlanks } from './builder.js';

const STANDARD_COLUMNS = 72;
const MARK_COLUMN = 6;
const CARD_COLUMNS = 80;

/** A tab in the first six columns leads to column 7, or to column 6 if a digit other than 0 follows. */
const TAB_FIELDS = /[ \d]{0,5}\t[1-9]?/y;
const LABEL_FIELD = /[ \d]{0,5}/y;
/** Letters and digits that end in column 80. */
const SEQUENCE_FIELD = /[A-Za-z\d ]{7}[A-Za-z\d]/y;

export interface CodeLine extends Range {
  readonly kind: 'initial' | 'continuation';
  /** The offset of column 7. */
  readonly field: number;
  /** The offset just past the last column, which a short line does not reach. */
  readonly margin: number;
}

export type FixedLine =
  | CodeLine
  /** Blank, or a `!` comment: free form would pass over it too. */
  | { readonly kind: 'empty' }
  /** With `C` or `*` in column 1. */
  | (Range & { readonly kind: 'comment' })
  | { readonly kind: 'misfit'; readonly offset: number };

/** A sequence field, and with `columns` all that lies past them, is left out of each line's range. */
export function* fixedLines(text: string, columns: number | undefined): Generator<FixedLine> {
  let isNumbered = false;
  for (const range of linesOf(text)) {
    const line = fixedLine(text, range, columns, isNumbered);
    isNumbered ||= 'margin' in line && line.end < range.end;
    yield line;
  }
}

/** A sequence field needs a blank in column 72 to tell it from code, unless an earlier line `isNumbered`. */
function fixedLine(text: string, line: Range, columns: number | undefined, isNumbered: boolean): FixedLine {
  const { start } = line;
  if (start < line.end && 'Cc*'.includes(text[start])) return { kind: 'comment', start, end: line.end };

  const tabFields = matchAt(TAB_FIELDS, text, start);
  const field = start + (tabFields.length || MARK_COLUMN);
  const margin = field + (columns ?? STANDARD_COLUMNS) - MARK_COLUMN;
  const isCut =
    columns !== undefined ||
    (hasSequenceField(text, margin, line.end) && (isNumbered || text[margin - 1] === ' '));
  const end = isCut ? Math.min(line.end, margin) : line.end;

  const mark = field - 1;
  const first = skipBlanks(text, start, end);
  if (first === end || (text[first] === '!' && first !== mark)) return { kind: 'empty' };
  const labelEnd = tabFields ? mark : start + matchAt(LABEL_FIELD, text, start).length;
  if (labelEnd < Math.min(mark, end)) return { kind: 'misfit', offset: labelEnd };

  const isMarked = mark < end && !' \t0'.includes(text[mark]);
  const isLabelled = first < mark;
  if (isLabelled && isMarked) return { kind: 'misfit', offset: first };
  return { kind: isMarked ? 'continuation' : 'initial', start, end, field, margin };
}

/** Whether a line holds only a label, which is right only if a continuation line follows. */
export function isLabelAlone(text: string, { kind, field, end }: CodeLine): boolean {
  return kind === 'initial' && holdsNoCode(text, Math.min(field, end), end);
}

/** Whether a line ends with "&" in column 73, as one does that is written for both forms. */
export function endsForBothForms(text: string, { margin, end }: CodeLine): boolean {
  return margin < end && text[margin] === '&' && holdsNoCode(text, margin + 1, end);
}

/** Whether a line continues one that is written for both forms. */
export function continuesBothForms(text: string, line: FixedLine): boolean {
  return line.kind === 'continuation' && text[line.field - 1] === '&';
}

function hasSequenceField(text: string, margin: number, end: number): boolean {
  const cardEnd = margin + CARD_COLUMNS - STANDARD_COLUMNS;
  return (
    cardEnd <= end && matchAt(SEQUENCE_FIELD, text, margin) !== '' && skipBlanks(text, cardEnd, end) === end
  );
}
