import { getSystemErrorMap } from 'node:util';
import type { ActiveCall, Span } from '@formula77/syntax';

export const exitStatus = { ok: 0, fault: 1, wrongCall: 2 } as const;

/** Where in a table something lies. All count from 1; `row` counts rows of data only. */
export interface Place {
  readonly file: string;
  readonly line?: number;
  readonly row?: number;
  readonly column?: number;
  readonly name?: string;
  readonly cell?: string;
}

export interface Problem {
  readonly code: string;
  /** One line. */
  readonly message: string;
  readonly place?: Place;
  /** Where in the formula. */
  readonly span?: Span;
  /** The calls that were under way at a fault. */
  readonly calls?: readonly ActiveCall[];
  /** How many rows have the problem. */
  readonly count?: number;
  /** Lines shown between the place and the help. */
  readonly details?: readonly string[];
  readonly help?: string;
}

/** A problem that the command finds itself, as opposed to a FormulaError from the library. */
export class CommandError extends Error {
  readonly problem: Problem;
  readonly status: number;

  constructor(problem: Problem, status: number = exitStatus.fault) {
    super(problem.message);
    this.problem = problem;
    this.status = status;
  }

  /** The same error, with what the catcher knows of its place. */
  at(place: Place): CommandError {
    return new CommandError({ ...this.problem, place: { ...place, ...this.problem.place } }, this.status);
  }
}

export function wrongCall(message: string, help: string): CommandError {
  return new CommandError({ code: 'usage', message, help }, exitStatus.wrongCall);
}

export function badInput(message: string, help: string, place?: Place): CommandError {
  return new CommandError({ code: 'bad-input', message, help, place });
}

export function cannotRead(file: string, cause: unknown): CommandError {
  const help = hasCode(cause, 'EISDIR')
    ? 'a table is one file: run once for each part in the folder'
    : undefined;
  const problem = { code: 'file', message: `cannot read ${file}: ${systemReason(cause)}`, help };
  return new CommandError(problem, exitStatus.wrongCall);
}

export function cannotWrite(file: string, cause: unknown, help?: string): CommandError {
  return new CommandError({ code: 'file', message: `cannot write ${file}: ${systemReason(cause)}`, help });
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && 'code' in error && error.code === code;
}

function systemReason(cause: unknown): string {
  const { errno = 0, message } = cause as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}

/** A user's text as a message shows it: in quotes, and cut short where it is long. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}...` : text);
}

/** `1 row`, `1,024 rows`. */
export function counted(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
