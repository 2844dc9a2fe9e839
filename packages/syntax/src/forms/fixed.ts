/** Fixed form: lines into statements (X3.9-1978 3.3). */
import type { Code } from '../code.js';
import * as errors from '../errors.js';
import { MAX_SOURCE_LENGTH } from '../limits.js';
import type { Reporter } from '../reporter.js';
import { linesOf } from '../source.js';
import { CodeBuilder, characterAt, holdsNoCode, skipBlanks } from './builder.js';
import { type CodeLine, fixedLine } from './fixed-line.js';

export function* fixedFormStatements(reporter: Reporter, columns: number | undefined): Generator<Code> {
  const { text } = reporter.source;
  const builder = new CodeBuilder(text);
  let previous: CodeLine | undefined;
  let padding = 0;
  for (const range of linesOf(text)) {
    const line = fixedLine(text, range, columns);
    if (line.kind === 'empty' || line.kind === 'comment') continue;
    if (line.kind !== 'continuation' && !builder.isEmpty) yield builder.take();
    if (line.kind === 'misfit') {
      reporter.report(errors.notFixedForm(), characterAt(line.offset));
      continue;
    }

    if (!previous && line.kind === 'continuation') {
      reporter.report(errors.nothingToContinue(), characterAt(line.field - 1));
    } else if (previous && builder.inString && Number.isFinite(previous.margin)) {
      const missing = Math.max(previous.margin - previous.end, 0);
      padding += missing;
      if (padding > MAX_SOURCE_LENGTH) reporter.stop(errors.sourceTooLong(), previous);
      builder.pad(missing, previous);
    }
    previous = line;

    let stop = builder.add(line.field, line.end);
    for (; stop < line.end && text[stop] !== '!'; stop = builder.add(stop + 1, line.end)) {
      if (text[stop] === ';') {
        reporter.report(errors.semicolon(), characterAt(stop));
        if (!builder.isEmpty) yield builder.take();
      } else if (!builder.inString && isFreeFormMark(text, stop, line)) {
        reporter.report(errors.ampersandInFixedForm(), characterAt(stop));
      } else builder.addCharacter(stop);
    }
    const excess = skipBlanks(text, line.margin, stop);
    if (excess < stop) reporter.report(errors.pastLastColumn(), { start: excess, end: stop });
  }
  if (!builder.isEmpty) yield builder.take();
}

/** Whether the `&` at `offset` is the first or the last of a line's code, as free form has it. */
export function isFreeFormMark(text: string, offset: number, line: CodeLine): boolean {
  return holdsNoCode(text, offset + 1, line.end) || startsCode(text, offset, line);
}

function startsCode(text: string, offset: number, line: CodeLine): boolean {
  let before = offset;
  while (before > line.field && (text[before - 1] === ' ' || text[before - 1] === '\t')) before--;
  return line.kind === 'initial' && before === line.field;
}
