/** What the page may ask of a worker, and what it hears back. */
import type { NamedModule } from '../module/build.js';
import type { Sheet } from '../sheet.js';
import type { Findings } from '../study/study.js';
import type { TableRequest, TableResult } from '../table/run.js';

export interface Tasks {
  readonly study: { readonly request: Sheet; readonly result: Findings };
  readonly table: { readonly request: TableRequest; readonly result: TableResult };
  readonly module: { readonly request: Sheet; readonly result: NamedModule };
}

export type Question = {
  [Name in keyof Tasks]: { task: Name; request: Tasks[Name]['request'] };
}[keyof Tasks];

/** A string in place of the result is the reason that there is none. */
export type Answer<Result> =
  { readonly share: number; readonly partial?: Result } | { readonly result: Result | string };
