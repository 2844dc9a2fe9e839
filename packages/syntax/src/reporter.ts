import type { Diagnostic } from './diagnostic.js';
import { type Message, nestedTooDeeply, tooManyErrors } from './errors.js';
import { MAX_ERRORS, MAX_NESTING } from './limits.js';
import type { Dialect } from './options.js';
import type { Range, Source } from './source.js';

/** Ends a parse that cannot go on. It never leaves this package. */
export class Stopped extends Error {}

/** Collects the errors of one parse, and holds it to the limits. */
export class Reporter {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly #errors: Diagnostic[] = [];
  #limit: Diagnostic | undefined;
  #depth = 0;

  constructor(source: Source, dialect: Dialect) {
    this.source = source;
    this.dialect = dialect;
  }

  /** In order of place, but for the limit that ended the parse, which comes last. */
  get diagnostics(): Diagnostic[] {
    // While it is in doubt what the text says, its syntax errors may only follow from a wrong guess.
    const isInDoubt = this.#errors.some(({ code }) => code === 'ambiguous-form');
    const certain = this.#errors.filter(({ code }) => !isInDoubt || code !== 'syntax');
    const sorted = certain.sort((a, b) => a.span.start - b.span.start);
    return this.#limit ? [...sorted, this.#limit] : sorted;
  }

  report(message: Message, place: Range): void {
    if (message.code === 'extension' && this.dialect === 'f77-extended') return;
    if (this.#errors.length === MAX_ERRORS) this.stop(tooManyErrors(), place);
    this.#errors.push(this.#diagnostic(message, place));
  }

  stop(message: Message, place: Range): never {
    this.#limit = this.#diagnostic(message, place);
    throw new Stopped();
  }

  lineOf(offset: number): number {
    return this.source.span(offset, offset).line;
  }

  /** How deeply the parser is nested at present. */
  get depth(): number {
    return this.#depth;
  }

  descend(place: Range, levels = 1): void {
    this.#depth += levels;
    if (this.#depth > MAX_NESTING) this.stop(nestedTooDeeply(), place);
  }

  ascend(levels = 1): void {
    this.#depth -= levels;
  }

  #diagnostic({ code, message, help }: Message, { start, end }: Range): Diagnostic {
    return { severity: 'error', code, message, span: this.source.span(start, end), help };
  }
}
