/** Everything that the page shows of a sheet, as plain data. */
import { type BlockExplanation, type Explanation, explain, explainBlock, FormulaError } from 'formula77';
import type { Sheet } from '../sheet.js';
import type { Report } from '../work/progress.js';
import { isError, type Outline, type Program, programOf } from './program.js';
import { type Sweep, sweep } from './sweep.js';
import { type Field, lackingAmong, readField, valuesOf } from './values.js';

export interface Findings {
  /** Absent where nothing was checked. */
  readonly outline?: Outline;
  readonly fields: readonly Field[];
  /** Each of these is a result, or the reason that there is none. */
  readonly result: Explanation | BlockExplanation | string;
  readonly sweep: Sweep | string;
}

export function study(sheet: Sheet, report: Report<Findings>): Findings {
  if (sheet.files.length === 0 && sheet.formula.trim() === '') {
    return withoutResults('Type or paste some Fortran, drop its files here, or pick an example.');
  }
  const program = programOf(sheet);
  const { source, options, ...outline } = program;
  const fields = program.inputs.map((input) => readField(input, sheet.inputs.get(input.name)));
  if (program.diagnostics.some(isError)) {
    return { ...withoutResults('Waiting for a formula without errors.'), outline, fields };
  }
  const result = orReason(() => explainRow(program, fields));
  const partial = { outline, fields, result, sweep: 'The plot is not finished.' };
  return { ...partial, sweep: orReason(() => sweep(program, sheet, (share) => report(share, partial))) };
}

function explainRow({ isBlock, source, options }: Program, fields: readonly Field[]): Findings['result'] {
  if (!isBlock) return explain(source as string, valuesOf(fields), { ...options, alternatives: true });
  const lacking = lackingAmong(fields);
  if (lacking.length > 0) return `Give a value for ${lacking.join(', ')}.`;
  return explainBlock(source, valuesOf(fields), options);
}

function withoutResults(reason: string): Findings {
  return { fields: [], result: reason, sweep: reason };
}

function orReason<Result>(action: () => Result): Result | string {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    return error.help ? `${error.summary}: ${error.help}` : error.summary;
  }
}
