/** What can be said of a source without running it. Options are read as `compile` reads them. */
import { diagnose } from '@formula77/analysis';
import type { Type } from '@formula77/operations';
import { type Diagnostic, type Dialect, FormulaError, type SourceFile, type Span } from '@formula77/syntax';
import * as types from '@formula77/types';
import { openLibrary } from '@formula77/types/internal';
import { checkFormula, describeInput, withPrintableText } from './checked.js';
import type { InputDescription, Options, OutputDescription } from './interface.js';
import { readBlockOptions, readBlockSource, readOptions, readSource } from './options.js';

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
  /** This and the rest are given for a list of files. The dialect is the one that was used. */
  readonly dialect?: Dialect;
  /** The routine that is run, if it is one. */
  readonly entry?: string;
  /** Set where nothing chose the entry, so that it is the first routine, and there are others. */
  readonly hasOtherRoutines?: true;
}

/** A routine, and what `checkBlock` would say with it as the entry. */
export interface RoutineDescription extends Omit<BlockCheckResult, 'entry' | 'hasOtherRoutines'> {
  /** What to give as `entry`. */
  readonly name: string;
  readonly kind: 'function' | 'subroutine' | 'program';
  readonly module?: string;
  /** The array results that are not among `outputs`, since they need the option `shapes`. */
  readonly unshaped?: readonly OutputDescription[];
  readonly span: Span;
}

/** The errors and warnings of an expression, with its inputs and type. It never throws. */
export function check(source: string, options?: Options): CheckResult {
  try {
    const settings = readOptions(options);
    const checked = checkFormula(readSource(source), settings);
    return { ...findingsIn(checked, settings), type: checked.type };
  } catch (error) {
    return { diagnostics: [diagnosticOf(error)], inputs: [], type: undefined };
  }
}

/** The errors and warnings of a block, with its inputs and outputs. It never throws. */
export function checkBlock(source: string | readonly SourceFile[], options?: Options): BlockCheckResult {
  try {
    const settings = readBlockOptions(options);
    const checked = types.checkBlock(readBlockSource(source), settings);
    const { outputs, dialect, entry, hasOtherRoutines } = checked;
    const result = { ...findingsIn(checked, settings), outputs };
    if (typeof source === 'string') return result;
    return { ...result, dialect, ...(entry && { entry }), ...(hasOtherRoutines ? { hasOtherRoutines } : {}) };
  } catch (error) {
    return { diagnostics: [diagnosticOf(error)], inputs: [], outputs: undefined };
  }
}

/** Each routine of a source, in order, with its inputs, its outputs and what keeps it from running. */
export function listRoutines(
  source: string | readonly SourceFile[],
  options?: Options,
): RoutineDescription[] {
  const settings = { ...readBlockOptions(options), entry: undefined, outputs: undefined, shapes: undefined };
  const library = openLibrary(readBlockSource(source), settings);
  return library.routines.map((routine) => {
    const checked = library.check(routine.name);
    const { diagnostics, inputs } = findingsIn(checked, settings, routine.span);
    const unshaped = checked.unshaped?.map(({ name, type }) => ({ name, type }));
    return {
      ...routine,
      diagnostics: unshaped ? diagnostics.filter(({ code }) => code !== 'bad-input') : diagnostics,
      inputs,
      outputs: checked.outputs,
      ...(unshaped && { unshaped }),
      dialect: checked.dialect,
    };
  });
}

function findingsIn(checked: types.Checked, { dialect }: Options, place?: Span): Findings {
  const inputs = checked.inputs.map(describeInput);
  try {
    return { diagnostics: diagnose(checked, checked.dialect ?? dialect).map(withPrintableText), inputs };
  } catch (error) {
    // Some refusals, such as that of a row's memory, come only from lowering.
    return { diagnostics: [diagnosticOf(error, place)], inputs };
  }
}

/** What is not about a place in the text, such as a bad option, is put at `start`. */
function diagnosticOf(error: unknown, start: Span = { start: 0, end: 0, line: 1, column: 1 }): Diagnostic {
  if (error instanceof FormulaError) {
    const { code, summary, span = start, help = '' } = error;
    return { severity: 'error', code, message: summary, span, help };
  }
  // A getter among the options may throw anything.
  const message = `the source could not be checked: ${error instanceof Error ? error.message : 'an option threw'}`;
  const help = 'give the options as plain data';
  return withPrintableText({ severity: 'error', code: 'bad-input', message, span: start, help });
}
