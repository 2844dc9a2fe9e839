/** What `eval` and `run` say before they evaluate, since a wrong number would otherwise look like any other. */

import { check, checkBlock } from 'formula77';
import { counted } from './errors.js';
import { type FormulaSource, reportAll } from './source.js';
import type { Terminal } from './terminal.js';

const MOST_SHOWN = 5;

/** Shows the warnings of `check`, but for a fault that is certain: evaluation will report that. */
export function reportWarnings(source: FormulaSource, terminal: Terminal): void {
  if (terminal.quiet) return;
  const { diagnostics } = (source.isBlock ? checkBlock : check)(source.text, source.options);
  const warnings = diagnostics.filter(({ code }) => code !== 'constant-fault');
  const shown = terminal.json ? warnings : warnings.slice(0, MOST_SHOWN);
  reportAll(shown, source, terminal);
  if (shown.length === warnings.length) return;
  terminal.note('warnings', `check lists ${counted(warnings.length - shown.length, 'more warning')}`);
}
