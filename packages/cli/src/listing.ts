/** What `check` prints: the inputs and outputs of a formula, or of each routine of a library. */
import { typeNames } from '@formula77/types';
import type { Diagnostic, Span } from 'formula77';
import { listRoutines, type RoutineDescription } from 'formula77/internal';
import { counted, exitStatus } from './errors.js';
import type { Output } from './formula.js';
import type { Input } from './inputs.js';
import { blockOf, type FormulaSource, reportAll } from './source.js';
import { safeJson, type Terminal, visible } from './terminal.js';
import { inTermsOfFlags } from './wording.js';

const MOST_OBSTACLES_SHOWN = 3;
const MOST_ELEMENTS_SHOWN = 4;

export const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

interface ListedOutput extends Output {
  readonly note?: string;
}

export function printNames(
  inputs: readonly Input[],
  outputs: readonly ListedOutput[],
  terminal: Terminal,
): void {
  const width = [...inputs, ...outputs].reduce((widest, { name }) => Math.max(widest, name.length), 0);
  for (const { name, type, dimensions, optional } of inputs) {
    const notes = (dimensions?.length ? ' array' : '') + (optional ? ', optional' : '');
    terminal.print(`input   ${name.padEnd(width)}  ${typeNames[type]}${notes}`);
  }
  for (const { name, type, note = '' } of outputs)
    terminal.print(`output  ${name.padEnd(width)}  ${typeNames[type]}${note}`);
}

/** A long array result takes one line. */
function summarized({ outputs = [], unshaped = [] }: RoutineDescription): ListedOutput[] {
  const byVariable = new Map<string, Output[]>();
  for (const output of outputs) {
    const name = output.name.replace(/\([^()]*\)$/, '');
    const elements = byVariable.get(name) ?? [];
    elements.push(output);
    byVariable.set(name, elements);
  }
  const shaped = [...byVariable].flatMap(([name, elements]): ListedOutput[] => {
    if (elements.length <= MOST_ELEMENTS_SHOWN) return elements;
    const [first, last] = [elements[0], elements[elements.length - 1]];
    return [{ name, type: first.type, note: ` array, ${first.name} to ${last.name}` }];
  });
  return [...shaped, ...unshaped.map((output) => ({ ...output, note: ' array, needs --shapes' }))];
}

const placeOf = ({ file, source, line }: Span): string => `${file ?? source}:${line}`;

function printRoutine(routine: RoutineDescription, source: FormulaSource, terminal: Terminal): void {
  const { name, kind, span, dialect, diagnostics, inputs } = routine;
  const language = dialect === 'f77-extended' && !source.options.dialect ? '  (f77-extended)' : '';
  terminal.print(visible(`${kind.toUpperCase()} ${name}  ${placeOf(span)}${language}`));
  const errors = diagnostics.filter(isError);
  for (const { message, code, span } of errors.slice(0, MOST_OBSTACLES_SHOWN).map(inTermsOfFlags)) {
    terminal.print(visible(`cannot run: ${message} (${code}, ${placeOf(span)})`));
  }
  const unshown = errors.length - MOST_OBSTACLES_SHOWN;
  if (unshown > 0) terminal.print(`and ${counted(unshown, 'more error')}`);
  if (errors.length === 0) printNames(inputs, summarized(routine), terminal);
  terminal.print('');
}

/** `first` is what checking the first routine gave. */
export function listLibrary(
  first: object,
  source: FormulaSource,
  flags: { readonly strict?: boolean; readonly json?: boolean },
  terminal: Terminal,
): void {
  const routines = listRoutines(blockOf(source), source.options);
  // A routine's problems are also those of every routine that calls it.
  const all = routines.flatMap(({ diagnostics }) => diagnostics);
  const distinct = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
  const runnable = routines.filter(({ diagnostics }) => !diagnostics.some(isError));
  // What is unsupported is beyond us, and no fault of the library's.
  const isWrong = distinct.some((each) => isError(each) && each.code !== 'unsupported');
  if (isWrong || runnable.length === 0 || (flags.strict && distinct.length > 0))
    terminal.status = exitStatus.fault;
  if (flags.json) {
    terminal.print(safeJson({ ...first, routines }));
    return;
  }
  reportAll(distinct, source, terminal);
  for (const routine of routines) printRoutine(routine, source, terminal);
  terminal.print(`${runnable.length} of ${routines.length} routines can run: choose one with --entry`);
}
