/** Everything that the page shows of a sheet, as plain data. */
import { check, type Diagnostic, type Explanation, explain, FormulaError } from 'formula77';
import type { Sheet } from '../sheet.js';
import { type Sweep, sweep } from './sweep.js';
import { type Field, readField, valuesOf } from './values.js';

export interface Study {
  /** The sheet that was studied. The user may have typed on since. */
  readonly sheet: Sheet;
  readonly diagnostics: readonly Diagnostic[];
  readonly fields: readonly Field[];
  /** Each of these is a result, or the reason that there is none. */
  readonly explanation: Explanation | string;
  readonly sweep: Sweep | string;
}

export function study(sheet: Sheet): Study {
  if (sheet.formula.trim() === '') return withoutResults(sheet, 'Type a formula, or pick an example.');

  const options = { dialect: sheet.dialect, declarations: sheet.declarations };
  const { diagnostics, inputs = [] } = check(sheet.formula, options);
  const fields = inputs.map((input) => readField(input, sheet.inputs.get(input.name)));
  if (diagnostics.some(({ severity }) => severity === 'error')) {
    return { ...withoutResults(sheet, 'Waiting for a formula without errors.'), diagnostics, fields };
  }
  return {
    sheet,
    diagnostics,
    fields,
    explanation: orReason(() => explain(sheet.formula, valuesOf(fields), { ...options, alternatives: true })),
    sweep: orReason(() => sweep(sheet)),
  };
}

export function withoutResults(sheet: Sheet, reason: string): Study {
  return { sheet, diagnostics: [], fields: [], explanation: reason, sweep: reason };
}

function orReason<Result>(action: () => Result): Result | string {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return error.help ? `${error.summary}: ${error.help}` : error.summary;
  }
}
