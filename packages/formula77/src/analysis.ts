/** Checks, explanations and alternative forms, with the caller's options and inputs read as `compile` reads them. */
import * as analysis from '@formula77/analysis';
import { joinValue, layouts, type Type, type Value } from '@formula77/operations';
import { type Diagnostic, FormulaError, type SourceFile } from '@formula77/syntax';
import * as types from '@formula77/types';
import { tableOf } from './binding/inputs.js';
import { Names } from './binding/names.js';
import { toValue } from './binding/values.js';
import { checkFormula, describeInput, programOf, withPrintableText } from './checked.js';
import type { Data, InputDescription, Options, OutputDescription, UserFunction } from './interface.js';
import { readBlockOptions, readBlockSource, readOptions, readSource, rule } from './options.js';

interface Findings {
  /** Every error, or where there is none, every warning. */
  readonly diagnostics: readonly Diagnostic[];
  /** As far as they are known, in spite of errors. */
  readonly inputs: readonly InputDescription[];
}

export interface CheckResult extends Findings {
  readonly type: Type | undefined;
}

export interface BlockCheckResult extends Findings {
  readonly outputs: readonly OutputDescription[] | undefined;
}

export interface ExplainOptions extends Options {
  /** Whether to evaluate the alternative forms on the inputs too. */
  readonly alternatives?: boolean;
}

/** The errors and warnings of an expression, with its inputs and type. It never throws. */
export function check(source: string, options?: Options): CheckResult {
  const [findings, checked] = examine(() => {
    const settings = readOptions(options);
    return [checkFormula(readSource(source), settings), settings];
  });
  return { ...findings, type: checked?.type };
}

/** The errors and warnings of a block, with its inputs and outputs. It never throws. */
export function checkBlock(source: string | readonly SourceFile[], options?: Options): BlockCheckResult {
  const [findings, checked] = examine(() => {
    const settings = readBlockOptions(options);
    return [types.checkBlock(readBlockSource(source), settings), settings];
  });
  return { ...findings, outputs: checked?.outputs };
}

function examine<Checked extends types.Checked>(checker: () => [Checked, Options]): [Findings, Checked?] {
  try {
    const [checked, { dialect }] = checker();
    const diagnostics = analysis.diagnose(checked, checked.dialect ?? dialect).map(withPrintableText);
    return [{ diagnostics, inputs: checked.inputs.map(describeInput) }, checked];
  } catch (error) {
    return [{ diagnostics: [withPrintableText(diagnosticOf(error))], inputs: [] }];
  }
}

/** What is not about a place in the text, such as a bad option, is put at its start. */
function diagnosticOf(error: unknown): Diagnostic {
  const start = { start: 0, end: 0, line: 1, column: 1 };
  if (error instanceof FormulaError) {
    const { code, summary, span = start, help = '' } = error;
    return { severity: 'error', code, message: summary, span, help };
  }
  // A getter among the options may throw anything.
  const message = `the source could not be checked: ${error instanceof Error ? error.message : 'an option threw'}`;
  return {
    severity: 'error',
    code: 'bad-input',
    message,
    span: start,
    help: 'give the options as plain data',
  };
}

const explainRules = new Map([
  ['alternatives', rule('true or false', (value) => typeof value === 'boolean')],
]);

/**
 * How the standard reads an expression, with each node's value where the inputs allow. A fault or a missing input is
 * part of the explanation, and is not thrown.
 */
export function explain(source: string, inputs?: Data, options?: ExplainOptions): analysis.Explanation {
  const settings = readOptions<ExplainOptions>(options, explainRules);
  const variables = programOf(checkFormula(readSource(source), settings)).inputs.map(
    ({ variable }) => variable,
  );
  const given = new Names(variables.map(({ name }) => name)).match('the inputs', inputs);
  const values = new Map<string, Value | Value[]>();
  for (const [place, variable] of variables.entries()) {
    if (given[place] !== undefined) values.set(variable.name, readInput(variable, given[place]));
  }
  const functions = Object.entries(settings.functions ?? {}).map(([name, entry]) => [
    name,
    withCheckedResult(name, entry),
  ]);
  return analysis.explain(source, values, { ...settings, functions: Object.fromEntries(functions) });
}

/** Checks an input as `evaluate` does, but leaves a REAL unrounded: JavaScript would use all its digits. */
function readInput(variable: types.Variable, given: unknown): Value | Value[] {
  const wide = { ...variable, type: types.widened(variable.type) };
  if (variable.dimensions.length === 0) {
    toValue(variable, given);
    return toValue(wide, given);
  }
  tableOf(variable, given);
  const table = tableOf(wide, given);
  const { width } = layouts[wide.type];
  return Array.from({ length: table.length / width }, (_, index) =>
    joinValue(wide.type, table, index * width),
  );
}

function withCheckedResult(name: string, entry: UserFunction): UserFunction {
  const { args, returns } = entry;
  const result = { name: `the result of ${name.toUpperCase()}`, type: returns };
  return { args, returns, call: (...values) => toValue(result, entry.call(...values)) };
}

/** Whether a conforming compiler may evaluate `original` as `candidate`, and why. */
export function checkAlternative(original: string, candidate: string, options?: Options): analysis.Verdict {
  return analysis.checkAlternative(readSource(original), readSource(candidate), readOptions(options));
}

/** Up to 20 other forms in which a conforming compiler may evaluate an expression. */
export function alternatives(source: string, options?: Options): string[] {
  return analysis.alternatives(readSource(source), readOptions(options));
}
