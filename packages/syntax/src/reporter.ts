import type { Diagnostic } from './diagnostic.js';
import { type Message, nestedTooDeeply, tooManyErrors } from './errors.js';
import { MAX_ERRORS, MAX_NESTING } from './limits.js';
import type { Dialect, Form } from './options.js';
import type { Range, Source } from './source.js';

/** Ends a parse that cannot go on. It never leaves this package. */
export class Stopped extends Error {}

/** A message and its place. Its line is looked up only if it is shown. */
export interface Finding extends Range {
  readonly message: Message;
}

/** Collects the errors of one parse, and holds it to the limits. */
export class Reporter {
  readonly source: Source;
  readonly dialect: Dialect;
  /** That of a Fortran block, once it is known. */
  form: Form | undefined;
  /** The errors and warnings. */
  readonly findings: Finding[] = [];
  /** What FORTRAN 77 lacks, whether or not that is an error in this dialect. */
  readonly extensions: Finding[] = [];
  /** The unsupported statements whose nodes say so themselves. They matter only where they are reached. */
  readonly refusals: Finding[] = [];
  /** The limit that ended the parse. */
  failure: Diagnostic | undefined;
  #errorCount = 0;
  #depth = 0;

  constructor(source: Source, dialect: Dialect) {
    this.source = source;
    this.dialect = dialect;
  }

  /** In order of place, but for the limit that ended the parse, which comes last. */
  get diagnostics(): Diagnostic[] {
    const sorted = this.diagnosticsOf([...this.findings, ...this.refusals.slice(0, MAX_ERRORS)]);
    return this.failure ? [...sorted, this.failure] : sorted;
  }

  diagnosticsOf(findings: readonly Finding[]): Diagnostic[] {
    // While it is in doubt what the text says, its syntax errors may only follow from a wrong guess.
    const isInDoubt = findings.some(({ message }) => message.code === 'ambiguous-form');
    const certain = findings.filter(({ message }) => !isInDoubt || message.code !== 'syntax');
    return certain.sort((a, b) => a.start - b.start).map((finding) => this.diagnosticOf(finding));
  }

  diagnosticOf({ message: { severity = 'error', code, message, help }, start, end }: Finding): Diagnostic {
    return { severity, code, message, span: this.source.span(start, end), help };
  }

  report(message: Message, place: Range): void {
    if (message.code === 'extension') this.reportUnlessExtended(message, place);
    else this.#add(message, place);
  }

  /** Reports an error that `f77-extended` does not have. */
  reportUnlessExtended(message: Message, place: Range): void {
    this.extensions.push({ message, start: place.start, end: place.end });
    if (this.dialect !== 'f77-extended') this.#add(message, place);
  }

  stop(message: Message, { start, end }: Range): never {
    this.failure = this.diagnosticOf({ message, start, end });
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

  #add(message: Message, place: Range): void {
    if (message.severity === 'warning') {
      if (this.findings.length - this.#errorCount >= MAX_ERRORS) return;
    } else if (this.#errorCount++ === MAX_ERRORS) this.stop(tooManyErrors(), place);
    this.findings.push({ message, start: place.start, end: place.end });
  }
}
