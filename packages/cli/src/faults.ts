/** The summary of the faults that a run went on from. */

import { renderDiagnostic, Source, type Span } from '@formula77/syntax';
import { counted, type Place } from './errors.js';
import type { FormulaSource } from './source.js';
import type { Terminal } from './terminal.js';

interface FaultReport {
  readonly code: string;
  readonly span: Span;
  readonly count: number;
  readonly row?: number;
}

interface Total {
  readonly code: string;
  readonly span: Span;
  readonly first: Place | undefined;
  count: number;
}

const descriptions = new Map([
  ['division-by-zero', 'division by zero'],
  ['overflow', 'a result too large for its type'],
  ['underflow', 'a result so small that it became zero'],
  ['zero-to-zero', 'zero to the power zero'],
  ['zero-to-negative', 'zero to a negative power'],
  ['negative-base', 'a negative number to a real power'],
  ['domain', "an argument outside the function's domain"],
  ['subscript', 'a subscript out of bounds'],
  ['substring', 'a substring out of bounds'],
  ['undefined', 'a variable read before it is assigned'],
]);

/** A block of thousands of lines may fault in thousands of places. */
const MOST_SHOWN = 20;

export class FaultTally {
  /** Finds a row of the current batch in its table. */
  locate: ((row: number) => Place) | undefined;
  readonly #totals = new Map<string, Total>();

  readonly add = ({ code, span, count, row = 0 }: FaultReport): void => {
    const key = [code, span.source, span.start, span.end].join();
    const total = this.#totals.get(key);
    if (total) total.count += count;
    else this.#totals.set(key, { code, span, count, first: this.locate?.(row) });
  };

  report(source: FormulaSource, terminal: Terminal): void {
    const totals = [...this.#totals.values()];
    const shown = terminal.json ? totals : totals.slice(0, MOST_SHOWN);
    const main = new Source(source.text);
    const declarations = new Source(source.options.declarations ?? '', 'declarations');
    for (const { code, span, count, first } of shown) {
      const description = descriptions.get(code) ?? code;
      const message = first
        ? `${description} in ${counted(count, 'row')}, first in row ${first.row}`
        : description;
      const diagnostic = { severity: 'warning', code, message, span, help: '' } as const;
      const text = renderDiagnostic(diagnostic, span.source ? declarations : main, {
        file: terminal.formulaFile,
      });
      terminal.report('warning', {
        code,
        message,
        span,
        count,
        place: first,
        details: text.split('\n').slice(1),
      });
    }
    if (shown.length < totals.length) {
      const message = `${counted(totals.length - shown.length, 'other operation')} had faults; --json lists them all`;
      terminal.report('note', { code: 'faults', message });
    }
  }
}
