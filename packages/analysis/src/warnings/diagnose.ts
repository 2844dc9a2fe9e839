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
  return Number(a.source === undefined) - Number(b.source === undefined) || a.start - b.start;
}

/**
 * The checker's diagnostics and, where it found no error, the warnings: those in `declarations` first, then in order of
 * place. Throws a FormulaError for a program that is past the limits.
 */
export function diagnose({ diagnostics, program }: Checked, dialect: Dialect = 'f77'): Diagnostic[] {
  if (program === undefined) return [...diagnostics];
  const surveyed = survey(program, dialect);
  return [...diagnostics, ...rules.flatMap((rule) => [...rule(surveyed)])].sort(byPlace);
}
