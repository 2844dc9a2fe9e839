/** Turns an engine's tallies into reports and the error to throw. */
import { faultDescriptions } from '@formula77/operations';
import { FormulaError } from '@formula77/syntax';
import type { Check, Tally } from '@formula77/tape';
import type { FaultReport, Options } from './interface.js';

/** One report for each code and span: an inlined function has its checks once for every call. */
function merge(tallies: readonly Tally[], checks: readonly Check[]): FaultReport[] {
  const reports = new Map<string, FaultReport>();
  for (const { check, count, row } of tallies) {
    const { code, fatal, source, range } = checks[check];
    const key = `${code} ${source.name} ${range.start} ${range.end}`;
    const span = source.span(range.start, range.end);
    const first = reports.get(key) ?? {
      code,
      message: faultDescriptions[code].message,
      span,
      count: 0,
      row,
      fatal,
    };
    reports.set(key, { ...first, count: first.count + count });
  }
  return [...reports.values()];
}

function errorOf({ code, source, range }: Check, row: number | undefined): FormulaError {
  const description = faultDescriptions[code];
  const message = row === undefined ? description.message : `${description.message}, in row ${row}`;
  const help = `${description.help}; the option faults: 'continue' goes on past a fault`;
  return new FormulaError({ code, message, span: source.span(range.start, range.end), help, row }, source);
}

/** Throws for the lowest faulty row, and there for the first fault. What came before that is reported. */
export function settleFaults(
  tallies: readonly Tally[],
  checks: readonly Check[],
  { faults, onFault }: Options,
  isBatch: boolean,
): void {
  if (tallies.length === 0) return;
  const inOrder = tallies.toSorted((a, b) => a.row - b.row || a.check - b.check);
  const thrown = faults === 'continue' ? -1 : inOrder.findIndex(({ check }) => checks[check].fatal);
  if (onFault !== undefined) {
    for (const report of merge(thrown < 0 ? inOrder : inOrder.slice(0, thrown), checks)) onFault(report);
  }
  if (thrown < 0) return;
  const { check, row } = inOrder[thrown];
  throw errorOf(checks[check], isBatch ? row : undefined);
}
