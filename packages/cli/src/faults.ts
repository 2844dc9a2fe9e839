/** The summary of the faults that a run went on from. */

import { renderDiagnostic } from '@formula77/syntax';
import { describeCalls } from '@formula77/syntax/internal';
import type { FaultReport } from 'formula77';
import { counted, type Place } from './errors.js';
import { type FormulaSource, textsOf } from './source.js';
import type { Terminal } from './terminal.js';

interface Total extends FaultReport {
  readonly first: Place | undefined;
  count: number;
}

/** A block of thousands of lines may fault in thousands of places. */
const MOST_SHOWN = 20;

export class FaultTally {
  /** Finds a row of the current batch in its table. */
  locate: ((row: number) => Place) | undefined;
  readonly #totals = new Map<string, Total>();

  readonly add = (fault: FaultReport): void => {
    const { message, span, count, row } = fault;
    const key = [message, span.source, span.file, span.start, span.end].join();
    const total = this.#totals.get(key);
    if (total) total.count += count;
    else this.#totals.set(key, { ...fault, first: this.locate?.(row) });
  };

  report(source: FormulaSource, terminal: Terminal): void {
    const totals = [...this.#totals.values()];
    const shown = terminal.json ? totals : totals.slice(0, MOST_SHOWN);
    const textOf = textsOf(source);
    for (const { code, message: description, span, count, first, calls } of shown) {
      const often = count > 1 ? `${counted(count, 'time')}, first ` : '';
      const message = first ? `${description}, ${often}in row ${first.row}` : description;
      const diagnostic = { severity: 'warning', code, message, span, help: '' } as const;
      const text = renderDiagnostic(diagnostic, textOf(span), {
        file: terminal.formulaFile,
      });
      terminal.report('warning', {
        code,
        message,
        span,
        count,
        calls,
        place: first,
        details: [...text.split('\n').slice(1), ...describeCalls(calls)],
      });
    }
    if (shown.length < totals.length) {
      const message = `${counted(totals.length - shown.length, 'other operation')} had faults; --json lists them all`;
      terminal.report('note', { code: 'faults', message });
    }
  }
}
