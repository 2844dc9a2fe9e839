/** Explains one row of statements or of a routine, with the inputs read as `evaluate` reads them. */
import { type BlockExplanation, type Outcome, type RowFault, trace } from '@formula77/analysis/internal';
import { type FaultCode, faultCodes, layouts, type Value } from '@formula77/operations';
import { FormulaError, type SourceFile } from '@formula77/syntax';
import { checkBlock, type Input, type Program } from '@formula77/types';
import { type Given, InputReader, nameOf } from './binding/given.js';
import { programOf, withPrintableText } from './checked.js';
import { Compiled } from './compiled.js';
import type { Data, Options } from './interface.js';
import { readBlockOptions, readBlockSource } from './options.js';

/**
 * The statements that one row runs, with their values, branches and turns. A fault or a missing input is part of the
 * explanation, and is not thrown.
 */
export function explainBlock(
  source: string | readonly SourceFile[],
  inputs?: Data,
  options?: Options,
): BlockExplanation {
  const settings = readBlockOptions(options);
  const checked = checkBlock(readBlockSource(source), settings);
  const program = programOf(checked);
  const given = new InputReader(program.inputs).readRecord(inputs);
  const isMissing = ({ optional }: Input, place: number): boolean =>
    !optional && given.values[place] === undefined && given.elements[place] === undefined;
  const explanation = trace({
    checked,
    dialect: checked.dialect ?? settings.dialect ?? 'f77',
    missing: program.inputs.filter(isMissing).map(nameOf),
    singleInputs: singleInputs(program.inputs, given),
    run: (watched, probes) =>
      runRow(watched, inputs, { ...settings, functions: { ...settings.functions, ...probes } }),
  });
  return { ...explanation, warnings: explanation.warnings.map(withPrintableText) };
}

function singleInputs(inputs: readonly Input[], { values, elements }: Given): number[] {
  const partsOf = (value: unknown): unknown[] => {
    if (typeof value !== 'object' || value === null) return [value];
    return 're' in value && 'im' in value ? [value.re, value.im] : Array.from(value as ArrayLike<unknown>);
  };
  return inputs
    .flatMap(({ variable }, place) => {
      if (layouts[variable.type].kind !== 'f32') return [];
      return elements[place]?.map(({ value }) => value) ?? partsOf(values[place]);
    })
    .flatMap(partsOf)
    .filter((part) => typeof part === 'number');
}

function runRow(program: Program, inputs: Data | undefined, options: Options): Outcome {
  const faults: RowFault[] = [];
  const onFault: Options['onFault'] = ({ count: _count, row: _row, ...fault }) => faults.push(fault);
  const compiled = new Compiled(program, { ...options, backend: 'js', onFault }, 'list');
  try {
    return { values: compiled.evaluate(inputs) as Value[], faults };
  } catch (error) {
    if (!(error instanceof FormulaError) || error.span === undefined) throw error;
    const { summary: message, span, calls } = error;
    const code = error.code as FaultCode;
    if (!faultCodes.includes(code)) throw error;
    return { fault: { code, message, span, fatal: true, ...(calls && { calls }) }, faults };
  }
}
