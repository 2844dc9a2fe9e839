import { typeNames } from '@formula77/types';
import type { Command } from 'commander';
import type { Diagnostic, Span } from 'formula77';
import { listRoutines, type RoutineDescription } from 'formula77/internal';
import { exitStatus, quote, wrongCall } from '../errors.js';
import { addLanguageFlags, examples, FormulaCommand, type LanguageFlags } from '../flags.js';
import type { Output } from '../formula.js';
import type { Input } from '../inputs.js';
import { blockOf, type FormulaSource, readSource, reportAll } from '../source.js';
import { safeJson, type Terminal, visible } from '../terminal.js';
import { checkSource, noteDialect } from '../warnings.js';
import { inTermsOfFlags } from '../wording.js';

interface CheckFlags extends LanguageFlags {
  readonly strict?: boolean;
}

export function checkCommand(terminal: Terminal): Command {
  const command = new FormulaCommand('check')
    .description("list a formula's errors, warnings, inputs and results, or a library's routines")
    .usage('[options] (EXPRESSION | -f FILE...)')
    .argument('[operands...]');
  return addLanguageFlags(command)
    .option('--strict', 'exit with status 1 for a warning too')
    .addHelpText(
      'after',
      examples("formula77 check '1/2*X'", 'formula77 check -f rates.f --json', 'formula77 check -f toolbox/'),
    )
    .action((operands: string[], flags: CheckFlags) => checkAndList(operands, flags, terminal));
}

const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

async function checkAndList(operands: string[], flags: CheckFlags, terminal: Terminal): Promise<void> {
  const { source, rest } = await readSource(operands, flags, terminal);
  if (rest.length > 0) {
    throw wrongCall(
      `check takes one formula, but ${quote(rest[0])} follows it`,
      source.files ? 'put -f before each file' : 'put the whole expression in quotes',
    );
  }
  const checked = checkSource(source);
  if ('hasOtherRoutines' in checked) return listLibrary(checked, source, flags, terminal);
  const { diagnostics } = checked;
  const hasErrors = diagnostics.some(isError);
  if (hasErrors || (flags.strict && diagnostics.length > 0)) terminal.status = exitStatus.fault;
  if (flags.json) return terminal.print(safeJson(checked));

  noteDialect(checked, source, terminal);
  reportAll(diagnostics, source, terminal);
  if (hasErrors) return;
  const outputs = 'outputs' in checked ? checked.outputs : [{ name: 'RESULT', type: checked.type }];
  printNames(checked.inputs ?? [], outputs as readonly Output[], terminal);
}

/** These codes do not say that the routine is wrong: it is beyond us, or it needs a flag to be the entry. */
const BLAMELESS = ['unsupported', 'bad-input'];

/** `first` is what checking the first routine gave. */
function listLibrary(first: object, source: FormulaSource, flags: CheckFlags, terminal: Terminal): void {
  const routines = listRoutines(blockOf(source), source.options);
  // A routine's problems are also those of every routine that calls it.
  const all = routines.flatMap(({ diagnostics }) => diagnostics);
  const distinct = [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
  const runnable = routines.filter(({ diagnostics }) => !diagnostics.some(isError));
  const isWrong = distinct.some((each) => isError(each) && !BLAMELESS.includes(each.code));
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

const MOST_OBSTACLES_SHOWN = 3;

function placeOf({ file, source, line }: Span): string {
  return `${file ?? source}:${line}`;
}

function printRoutine(routine: RoutineDescription, source: FormulaSource, terminal: Terminal): void {
  const { name, kind, span, dialect, diagnostics, inputs, outputs = [] } = routine;
  const language = dialect === 'f77-extended' && !source.options.dialect ? '  (f77-extended)' : '';
  terminal.print(visible(`${kind.toUpperCase()} ${name}  ${placeOf(span)}${language}`));
  const errors = diagnostics.filter(isError).map(inTermsOfFlags);
  for (const error of errors.slice(0, MOST_OBSTACLES_SHOWN)) {
    terminal.print(visible(`cannot run: ${error.message} (${error.code}, ${placeOf(error.span)})`));
  }
  if (errors.length === 0) printNames(inputs, outputs, terminal);
  terminal.print('');
}

function printNames(inputs: readonly Input[], outputs: readonly Output[], terminal: Terminal): void {
  const width = [...inputs, ...outputs].reduce((widest, { name }) => Math.max(widest, name.length), 0);
  for (const { name, type, dimensions, optional } of inputs) {
    const notes = (dimensions?.length ? ' array' : '') + (optional ? ', optional' : '');
    terminal.print(`input   ${name.padEnd(width)}  ${typeNames[type]}${notes}`);
  }
  for (const { name, type } of outputs) terminal.print(`output  ${name.padEnd(width)}  ${typeNames[type]}`);
}
