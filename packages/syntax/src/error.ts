import { details, visible } from './diagnostic.js';
import type { Source, Span } from './source.js';

/** A call that was under way at a fault. */
export interface ActiveCall {
  /** The name of what was called. */
  readonly routine: string;
  /** Where it was called. */
  readonly span: Span;
}

export interface Problem {
  readonly code: string;
  /** One line. */
  readonly message: string;
  readonly span?: Span;
  readonly help?: string;
  readonly row?: number;
  readonly calls?: readonly ActiveCall[];
}

/** A chain of calls may be as long as a library is large. */
const MOST_CALLS_SHOWN = 20;

function describeCall({ routine, span }: ActiveCall): string {
  const text = span.file ?? span.source;
  return `  in ${routine}, called ${text === undefined ? 'on line ' : `at ${visible(text)}:`}${span.line}`;
}

export function describeCalls(calls: readonly ActiveCall[] = []): string[] {
  const chain = calls.slice(0, MOST_CALLS_SHOWN).map(describeCall);
  return calls.length > MOST_CALLS_SHOWN ? [...chain, '  ...'] : chain;
}

function linesOf({ code, message, span, help, calls }: Problem, source: Source | undefined): string[] {
  return [message, ...details({ code, span }, source), ...describeCalls(calls), ...details({ help }, source)];
}

/** Every error that formula77 throws. Its `message` shows the source line, a caret and the help. */
export class FormulaError extends Error {
  readonly code: string;
  /** The first line of `message`. */
  readonly summary: string;
  declare readonly span?: Span;
  declare readonly help?: string;
  /** The row of a batch, counted from 0. */
  declare readonly row?: number;
  /** The calls that were under way at a fault, innermost first, if there were any. */
  declare readonly calls?: readonly ActiveCall[];

  constructor(problem: Problem, source?: Source) {
    super(linesOf(problem, source).join('\n'));
    this.code = problem.code;
    this.summary = problem.message;
    if (problem.span !== undefined) this.span = problem.span;
    if (problem.help !== undefined) this.help = problem.help;
    if (problem.row !== undefined) this.row = problem.row;
    if (problem.calls !== undefined) this.calls = problem.calls;
  }

  static {
    FormulaError.prototype.name = 'FormulaError';
  }
}
