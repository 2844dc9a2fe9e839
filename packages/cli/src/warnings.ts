/** What `eval` and `run` say before they evaluate, since a wrong number would otherwise look like any other. */

import { type BlockCheckResult, type CheckResult, check, checkBlock } from 'formula77';
import { counted } from './errors.js';
import { blockOf, type FormulaSource, reportAll } from './source.js';
import type { Terminal } from './terminal.js';

const MOST_SHOWN = 5;

export function checkSource(source: FormulaSource): CheckResult | BlockCheckResult {
  return source.isBlock ? checkBlock(blockOf(source), source.options) : check(source.text, source.options);
}

export function noteDialect(
  checked: CheckResult | BlockCheckResult,
  source: FormulaSource,
  terminal: Terminal,
): void {
  if (source.options.dialect || !('dialect' in checked) || checked.dialect !== 'f77-extended') return;
  terminal.note('dialect', 'this is not all FORTRAN 77, so it is read as f77-extended');
}

export function noteChoices(
  checked: CheckResult | BlockCheckResult,
  source: FormulaSource,
  terminal: Terminal,
): void {
  noteDialect(checked, source, terminal);
  if (!('hasOtherRoutines' in checked)) return;
  terminal.note(
    'entry',
    `${checked.entry} is run, since it is the first routine: choose another with --entry`,
  );
}

/** Shows what was chosen for the user, and the warnings of `check`, but for a fault that is certain: evaluation will report that. */
export function reportWarnings(source: FormulaSource, terminal: Terminal): void {
  if (terminal.quiet) return;
  const checked = checkSource(source);
  noteChoices(checked, source, terminal);
  if ('outputs' in checked && checked.outputs?.length === 0) {
    terminal.note('outputs', 'the routine has no results: --outputs names any of its variables');
  }
  const warnings = checked.diagnostics.filter(({ code }) => code !== 'constant-fault');
  const shown = terminal.json ? warnings : warnings.slice(0, MOST_SHOWN);
  reportAll(shown, source, terminal);
  if (shown.length === warnings.length) return;
  terminal.note('warnings', `check lists ${counted(warnings.length - shown.length, 'more warning')}`);
}
