import type { Command } from 'commander';
import { exitStatus, quote, wrongCall } from '../errors.js';
import { addLanguageFlags, examples, FormulaCommand, type LanguageFlags } from '../flags.js';
import type { Output } from '../formula.js';
import { isError, listLibrary, printNames } from '../listing.js';
import { readSource, reportAll } from '../source.js';
import { safeJson, type Terminal } from '../terminal.js';
import { checkSource, noteDialect } from '../warnings.js';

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
