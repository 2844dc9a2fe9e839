/** Tells fixed form from free form. */
import { commentOrStatement } from '../errors.js';
import type { Form } from '../options.js';
import type { Reporter } from '../reporter.js';
import type { Range } from '../source.js';
import { CodeBuilder } from './builder.js';
import { isFreeFormMark } from './fixed.js';
import {
  type CodeLine,
  continuesBothForms,
  endsForBothForms,
  type FixedLine,
  fixedLines,
  isLabelAlone,
} from './fixed-line.js';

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
  let hasContinuation = false;
  let previous: CodeLine | undefined;
  let isForBothForms = false;
  for (const line of fixedLines(text, columns)) {
    if (line.kind === 'comment') comments.push(line);
    if (line.kind === 'empty' || line.kind === 'comment') continue;
    if (
      line.kind === 'misfit' ||
      (line.kind === 'continuation' && !previous) ||
      (previous && isUnfinished(text, previous, line)) ||
      (hasAmpersand && isContinuedFreely(builder, text, line))
    ) {
      const suggested = previous && (hasContinuation || comments.length > 0);
      return suggested
        ? { form: 'free', misfit: reporter.lineOf(line.kind === 'misfit' ? line.offset : line.start) }
        : { form: 'free' };
    }
    if (previous && endsForBothForms(text, previous)) isForBothForms = true;
    else hasContinuation ||= line.kind === 'continuation';
    previous = line;
  }
  if (!previous || isUnfinished(text, previous, { kind: 'empty' })) return { form: 'free' };
  const fitsFreeForm =
    !hasContinuation && comments.every(({ start, end }) => isStatement(text.slice(start, end)));
  if (fitsFreeForm && isForBothForms) return { form: 'free' };
  if (fitsFreeForm && comments.length > 0) reporter.report(commentOrStatement(), comments[0]);
  return { form: 'fixed' };
}

/** Whether a line needs a continuation that the next is not. */
function isUnfinished(text: string, line: CodeLine, next: FixedLine): boolean {
  if (endsForBothForms(text, line)) return !continuesBothForms(text, next);
  return next.kind !== 'continuation' && isLabelAlone(text, line);
}

/** Whether a line has an `&` that only free form allows. `builder` keeps track of strings. */
function isContinuedFreely(builder: CodeBuilder, text: string, line: CodeLine): boolean {
  if (line.kind === 'initial') builder.clear();
  const end = endsForBothForms(text, line) ? line.margin : line.end;
  for (
    let stop = builder.add(line.field, end);
    stop < end && text[stop] !== '!';
    stop = builder.add(stop + 1, end)
  ) {
    if (text[stop] === '&' && !builder.inString && isFreeFormMark(text, stop, line)) return true;
  }
  return false;
}
