/** Turns the faults that a call met into reports and the error to throw. */
import { faultDescriptions } from '@formula77/operations';
import { type ActiveCall, FormulaError, type Span } from '@formula77/syntax';
import type { Check } from '@formula77/tape';
import type { CallLink, GraphCheck } from '@formula77/tape/internal';
import type { Input } from '@formula77/types';
import { printable } from './bad-input.js';
import { nameOf } from './binding/given.js';
import type { FaultReport, Options } from './interface.js';

/** One check's failures. */
export interface Finding {
  readonly check: Check & Pick<GraphCheck, 'detail'>;
  readonly count: number;
  /** The lowest row, and the calls that were under way there, innermost first. */
  readonly row: number;
  readonly calls: readonly CallLink[];
}

export function missingValue(input: Input, count: number, row: number): Finding {
  const { mention } = input;
  const detail = nameOf(input);
  const check = { code: 'missing', fatal: false, source: mention.source, range: mention, detail } as const;
  return { check, count, row, calls: [] };
}

const LONGEST_DETAIL = 200;

function messageOf({ code, detail }: Finding['check']): string {
  const { message } = faultDescriptions[code];
  if (!detail) return message;
  const shown = detail.length > LONGEST_DETAIL ? `${detail.slice(0, LONGEST_DETAIL)}...` : detail;
  return `${message}: ${printable(shown)}`;
}

function spanOf({ source, range }: Pick<Check, 'source' | 'range'>): Span {
  return source.span(range.start, range.end);
}

/** Absent where there are none. */
function callsOf({ calls }: Finding): { calls?: ActiveCall[] } {
  return calls.length === 0
    ? {}
    : { calls: calls.map((link) => ({ routine: link.callee, span: spanOf(link) })) };
}

/** One report for each code and span: an inlined function has its checks once for every call. */
function merge(findings: readonly Finding[]): FaultReport[] {
  const reports = new Map<string, FaultReport>();
  for (const finding of findings) {
    const { check, count, row } = finding;
    const { code, fatal } = check;
    const span = spanOf(check);
    const message = messageOf(check);
    const key = JSON.stringify([message, span.source, span.file, span.start, span.end]);
    const first = reports.get(key) ?? { code, message, span, count: 0, row, fatal, ...callsOf(finding) };
    reports.set(key, { ...first, count: first.count + count });
  }
  return [...reports.values()];
}

function errorOf(finding: Finding, row: number | undefined): FormulaError {
  const { check } = finding;
  const { code, source } = check;
  const message = row === undefined ? messageOf(check) : `${messageOf(check)}, in row ${row}`;
  const help = `${faultDescriptions[code].help}; the option faults: 'continue' goes on past a fault`;
  return new FormulaError({ code, message, span: spanOf(check), help, row, ...callsOf(finding) }, source);
}

/** Throws for the first fatal one, and reports what came before that. They are in order of row, then of time. */
export function settleFaults(
  findings: readonly Finding[],
  { faults, onFault }: Options,
  isBatch: boolean,
): void {
  if (findings.length === 0) return;
  const thrown = faults === 'continue' ? -1 : findings.findIndex(({ check }) => check.fatal);
  if (onFault !== undefined) {
    for (const report of merge(thrown < 0 ? findings : findings.slice(0, thrown))) onFault(report);
  }
  if (thrown >= 0) throw errorOf(findings[thrown], isBatch ? findings[thrown].row : undefined);
}
