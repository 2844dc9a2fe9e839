import { details } from './diagnostic.js';
import type { Source, Span } from './source.js';

export interface Problem {
  readonly code: string;
  /** One line. */
  readonly message: string;
  readonly span?: Span;
  readonly help?: string;
  readonly row?: number;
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

  constructor(problem: Problem, source?: Source) {
    super([problem.message, ...details(problem, source)].join('\n'));
    this.code = problem.code;
    this.summary = problem.message;
    if (problem.span !== undefined) this.span = problem.span;
    if (problem.help !== undefined) this.help = problem.help;
    if (problem.row !== undefined) this.row = problem.row;
  }

  static {
    FormulaError.prototype.name = 'FormulaError';
  }
}
