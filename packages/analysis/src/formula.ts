import type { Rules } from '@formula77/operations';
import { type Dialect, FormulaError, type Source } from '@formula77/syntax';
import {
  type Checked,
  type CheckOptions,
  checkExpression,
  type Expression,
  type Program,
} from '@formula77/types';

/** An expression that has passed the checker. */
export interface Formula {
  readonly checked: Checked;
  readonly program: Program;
  readonly root: Expression;
  readonly source: Source;
  readonly rules: Rules;
  readonly dialect: Dialect;
}

/** Throws the first error, if there is one. */
export function formulaOf(text: string, options: CheckOptions): Formula {
  const checked = checkExpression(text, options);
  const { program, diagnostics } = checked;
  if (program === undefined) {
    const [error] = diagnostics.filter(({ severity }) => severity === 'error');
    throw new FormulaError(error, checked.sourceOf(error.span));
  }
  const { source, rules, outputs } = program;
  return { checked, program, root: outputs[0].value, source, rules, dialect: options.dialect ?? 'f77' };
}
