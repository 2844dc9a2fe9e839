import type { Diagnostic, Dialect } from '@formula77/syntax';
import type { Checked } from '@formula77/types';
import { constantFault } from './faults.js';
import { implicitInteger, integerDivision } from './integers.js';
import { literalUnderflow, singleLiteral } from './literals.js';
import { notPortable, realEquality } from './operators.js';
import { survey } from './survey.js';

const rules = [
  integerDivision,
  implicitInteger,
  singleLiteral,
  literalUnderflow,
  realEquality,
  notPortable,
  constantFault,
];

function byPlace({ span: a }: Diagnostic, { span: b }: Diagnostic): number {
  if (a.source !== b.source) return a.source === 'declarations' ? -1 : 1;
  if (a.file !== b.file) return (a.file ?? '') < (b.file ?? '') ? -1 : 1;
  return a.start - b.start;
}

const placeOf = ({ span }: Diagnostic): string => [span.source, span.file, span.start, span.end].join();

/** One text may stand several times in the typed tree: under each ENTRY, or for each element of an array. */
function distinct(warnings: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(warnings.map((each) => [`${each.code} ${placeOf(each)}`, each])).values()];
}

/**
 * The checker's diagnostics and, where it found no error, the warnings: those in `declarations` first, then in order of
 * place. Throws a FormulaError for a program that is past the limits.
 */
export function diagnose({ diagnostics, program }: Checked, dialect: Dialect = 'f77'): Diagnostic[] {
  if (program === undefined) return [...diagnostics];
  const surveyed = survey(program, dialect);
  // The checker says more of a name that nothing defines than its fault does.
  const explained = new Set(diagnostics.filter(({ code }) => code === 'undefined').map(placeOf));
  const warnings = distinct(rules.flatMap((rule) => [...rule(surveyed)])).filter(
    (each) => each.code !== 'constant-fault' || !explained.has(placeOf(each)),
  );
  return [...diagnostics, ...warnings].sort(byPlace);
}
