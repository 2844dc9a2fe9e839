/** Fixed form: lines into statements (X3.9-1978 3.3). */
import type { LabelledCode } from '../code.js';
import * as errors from '../errors.js';
import { MAX_SOURCE_LENGTH } from '../limits.js';
import type { Reporter } from '../reporter.js';
import type { Label } from '../tree.js';
import { CodeBuilder, characterAt, holdsNoCode, labelIn, skipBlanks } from './builder.js';
import {
  type CodeLine,
  continuesBothForms,
  endsForBothForms,
  type FixedLine,
  fixedLines,
} from './fixed-line.js';

export function* fixedFormStatements(
  reporter: Reporter,
  columns: number | undefined,
): Generator<LabelledCode> {
  const { text } = reporter.source;
  const reader = new FixedReader(reporter);
  for (const line of fixedLines(text, columns)) {
    if (line.kind === 'empty' || line.kind === 'comment') continue;
    reader.read(line);
    if (reader.finished.length > 0) yield* reader.finished.splice(0);
  }
  reader.read({ kind: 'empty' });
  yield* reader.finished;
}

class FixedReader {
  /** The statements that are known to be whole. */
  readonly finished: LabelledCode[] = [];
  readonly #reporter: Reporter;
  readonly #text: string;
  readonly #builder: CodeBuilder;
  #label: Label | undefined;
  #previous: CodeLine | undefined;
  /** The "&" in column 73 of the previous line. */
  #ampersand: number | undefined;
  #padding = 0;

  constructor(reporter: Reporter) {
    this.#reporter = reporter;
    this.#text = reporter.source.text;
    this.#builder = new CodeBuilder(this.#text);
  }

  /** Any line but a continuation ends the statement in hand. */
  read(line: FixedLine): void {
    this.#judgeAmpersand(line);
    if (line.kind === 'continuation') this.#continue(line);
    else this.#finish();
    if (line.kind === 'misfit') this.#reporter.report(errors.notFixedForm(), characterAt(line.offset));
    if (line.kind !== 'initial' && line.kind !== 'continuation') return;

    if (line.kind === 'initial')
      this.#label = labelIn(this.#text, line.start, Math.min(line.field - 1, line.end));
    this.#ampersand = endsForBothForms(this.#text, line) ? line.margin : undefined;
    this.#previous = this.#ampersand === undefined ? line : { ...line, end: line.margin };
    this.#addCode(this.#previous);
  }

  #judgeAmpersand(next: FixedLine): void {
    if (this.#ampersand === undefined) return;
    const message = continuesBothForms(this.#text, next)
      ? errors.extension('"&" in column 73', 'remove it')
      : errors.ampersandInFixedForm();
    this.#reporter.report(message, characterAt(this.#ampersand));
    this.#ampersand = undefined;
  }

  #continue(line: CodeLine): void {
    const previous = this.#previous;
    if (!previous) this.#reporter.report(errors.nothingToContinue(), characterAt(line.field - 1));
    else if (this.#builder.inString && Number.isFinite(previous.margin)) {
      const missing = Math.max(previous.margin - previous.end, 0);
      this.#padding += missing;
      if (this.#padding > MAX_SOURCE_LENGTH) this.#reporter.stop(errors.sourceTooLong(), previous);
      this.#builder.pad(missing, previous);
    }
  }

  #addCode(line: CodeLine): void {
    const [text, builder, reporter] = [this.#text, this.#builder, this.#reporter];
    let stop = builder.add(line.field, line.end);
    for (; stop < line.end && text[stop] !== '!'; stop = builder.add(stop + 1, line.end)) {
      if (text[stop] === ';') {
        reporter.report(errors.semicolon(), characterAt(stop));
        this.#finish();
      } else if (!builder.inString && isFreeFormMark(text, stop, line)) {
        reporter.report(errors.ampersandInFixedForm(), characterAt(stop));
      } else builder.addCharacter(stop);
    }
    const excess = skipBlanks(text, line.margin, stop);
    if (excess < stop) reporter.report(errors.pastLastColumn(), { start: excess, end: stop });
  }

  #finish(): void {
    const label = this.#label;
    if (!this.#builder.isEmpty) this.finished.push({ code: this.#builder.take(), label });
    else if (label) this.#reporter.report(errors.labelAlone(), label);
    this.#label = undefined;
  }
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
