/** Tells fixed form from free form. */
import { commentOrStatement } from '../errors.js';
import type { Form } from '../options.js';
import type { Reporter } from '../reporter.js';
import { linesOf, type Range } from '../source.js';
import { CodeBuilder } from './builder.js';
import { isFreeFormMark } from './fixed.js';
import { type CodeLine, fixedLine } from './fixed-line.js';

export interface Detected {
  readonly form: Form;
  /** The number of the line that ruled out fixed form, after others had suggested it. */
  readonly misfit?: number;
}

/**
 * A text is in fixed form if every line fits that form and one holds a statement. It is ambiguous if no line
 * is a continuation and its comments are all statements as they stand.
 */
export function detectForm(
  reporter: Reporter,
  columns: number | undefined,
  isStatement: (line: string) => boolean,
): Detected {
  const { text } = reporter.source;
  const builder = new CodeBuilder(text);
  const comments: Range[] = [];
  const hasAmpersand = text.includes('&');
  let hasStatement = false;
  let hasContinuation = false;
  for (const range of linesOf(text)) {
    const line = fixedLine(text, range, columns);
    if (line.kind === 'comment') comments.push(range);
    if (line.kind === 'empty' || line.kind === 'comment') continue;
    if (
      line.kind === 'misfit' ||
      (line.kind === 'continuation' && !hasStatement) ||
      (hasAmpersand && isContinuedFreely(builder, text, line))
    ) {
      const suggested = hasStatement && (hasContinuation || comments.length > 0);
      return suggested ? { form: 'free', misfit: reporter.lineOf(range.start) } : { form: 'free' };
    }
    hasStatement = true;
    hasContinuation ||= line.kind === 'continuation';
  }
  if (!hasStatement) return { form: 'free' };
  const isAmbiguous =
    !hasContinuation &&
    comments.length > 0 &&
    comments.every(({ start, end }) => isStatement(text.slice(start, end)));
  if (isAmbiguous) reporter.report(commentOrStatement(), comments[0]);
  return { form: 'fixed' };
}

/** Whether a line has an `&` that only free form allows. `builder` keeps track of strings. */
function isContinuedFreely(builder: CodeBuilder, text: string, line: CodeLine): boolean {
  if (line.kind === 'initial') builder.clear();
  let stop = builder.add(line.field, line.end);
  for (; stop < line.end && text[stop] !== '!'; stop = builder.add(stop + 1, line.end)) {
    if (text[stop] === '&' && !builder.inString && isFreeFormMark(text, stop, line)) return true;
  }
  return false;
}
