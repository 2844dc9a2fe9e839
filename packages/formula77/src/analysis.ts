/** Explanations and alternative forms, with the caller's options and inputs read as `compile` reads them. */
import * as analysis from '@formula77/analysis';
import type { BlockExplanation } from '@formula77/analysis/internal';
import { joinValue, layouts, type Value } from '@formula77/operations';
import type { SourceFile } from '@formula77/syntax';
import * as types from '@formula77/types';
import { badInput } from './bad-input.js';
import { boundsOf, sizeOf } from './binding/elements.js';
import { type GivenElement, InputReader } from './binding/given.js';
import { tableOf } from './binding/inputs.js';
import { toValue } from './binding/values.js';
import { checkFormula, isBlock, programOf } from './checked.js';
import { explainBlock } from './explain-block.js';
import type { Data, Options, UserFunction } from './interface.js';
import { readOptions, readSource, rule } from './options.js';

export interface ExplainOptions extends Options {
  /** Whether to evaluate the alternative forms on the inputs too. */
  readonly alternatives?: boolean;
}

const explainRules = new Map([
  ['alternatives', rule('true or false', (value) => typeof value === 'boolean')],
]);

/**
 * How the standard reads an expression, with each node's value where the inputs allow. A fault or a missing input is
 * part of the explanation, and is not thrown. Statements and routines get the answer of `explainBlock`.
 */
export function explain(source: readonly SourceFile[], inputs?: Data, options?: Options): BlockExplanation;
export function explain(source: string, inputs?: Data, options?: ExplainOptions): analysis.Explanation;
export function explain(
  source: string | readonly SourceFile[],
  inputs?: Data,
  options?: ExplainOptions,
): analysis.Explanation | BlockExplanation {
  const settings = readOptions<ExplainOptions>(options, explainRules);
  if (Array.isArray(source) || isBlock(readSource(source), settings)) {
    const { alternatives: wanted, ...others } = settings;
    if (wanted)
      throw badInput('only an expression has alternative forms', 'leave out the option alternatives');
    return explainBlock(source, inputs, others);
  }
  return explainExpression(readSource(source), inputs, settings);
}

function explainExpression(
  source: string,
  inputs: Data | undefined,
  settings: ExplainOptions,
): analysis.Explanation {
  const program = programOf(checkFormula(source, settings));
  const given = new InputReader(program.inputs).readRecord(inputs);
  const values = new Map<string, Value | Value[]>();
  for (const [place, { variable }] of program.inputs.entries()) {
    const [whole, elements] = [given.values[place], given.elements[place]];
    if (elements !== undefined) values.set(variable.name, readElements(variable, elements));
    else if (whole !== undefined && whole !== null) values.set(variable.name, readInput(variable, whole));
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

/** An element that is left out or null is a hole in the array. */
function readElements(variable: types.Variable, elements: readonly GivenElement[]): Value[] {
  const values = new Array<Value>(sizeOf(boundsOf(variable)) ?? 0);
  for (const { name, offset, value } of elements) {
    if (value !== null) values[offset] = readInput({ ...variable, name, dimensions: [] }, value) as Value;
  }
  return values;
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
