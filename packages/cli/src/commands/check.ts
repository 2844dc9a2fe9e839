import { typeNames } from '@formula77/types';
import type { Command } from 'commander';
import { check, checkBlock } from 'formula77';
import { exitStatus, quote, wrongCall } from '../errors.js';
import { addLanguageFlags, examples, FormulaCommand, type LanguageFlags } from '../flags.js';
import type { Output } from '../formula.js';
import type { Input } from '../inputs.js';
import { readSource, reportAll } from '../source.js';
import { safeJson, type Terminal } from '../terminal.js';

interface CheckFlags extends LanguageFlags {
  readonly strict?: boolean;
}

export function checkCommand(terminal: Terminal): Command {
  const command = new FormulaCommand('check')
    .description("list a formula's errors and warnings, its inputs and its results")
    .usage('[options] (EXPRESSION | -f FILE)')
    .argument('[operands...]');
  return addLanguageFlags(command)
    .option('--strict', 'exit with status 1 for a warning too')
    .addHelpText('after', examples("formula77 check '1/2*X'", 'formula77 check -f rates.f --json'))
    .action((operands: string[], flags: CheckFlags) => checkSource(operands, flags, terminal));
}

async function checkSource(operands: string[], flags: CheckFlags, terminal: Terminal): Promise<void> {
  const { source, rest } = await readSource(operands, flags, terminal);
  if (rest.length > 0) {
    throw wrongCall(
      `check takes one formula, but ${quote(rest[0])} follows it`,
      'put the whole expression in quotes',
    );
  }
  const checked = (source.isBlock ? checkBlock : check)(source.text, source.options);
  const { diagnostics } = checked;
  const hasErrors = diagnostics.some(({ severity }) => severity === 'error');
  if (hasErrors || (flags.strict && diagnostics.length > 0)) terminal.status = exitStatus.fault;
  if (flags.json) return terminal.print(safeJson(checked));

  reportAll(diagnostics, source, terminal);
  if (hasErrors) return;
  const outputs = 'outputs' in checked ? checked.outputs : [{ name: 'RESULT', type: checked.type }];
  printNames(checked.inputs ?? [], outputs as readonly Output[], terminal);
}

function printNames(inputs: readonly Input[], outputs: readonly Output[], terminal: Terminal): void {
  const width = [...inputs, ...outputs].reduce((widest, { name }) => Math.max(widest, name.length), 0);
  for (const { name, type, dimensions, optional } of inputs) {
    const notes = (dimensions?.length ? ' array' : '') + (optional ? ', optional' : '');
    terminal.print(`input   ${name.padEnd(width)}  ${typeNames[type]}${notes}`);
  }
  for (const { name, type } of outputs) terminal.print(`output  ${name.padEnd(width)}  ${typeNames[type]}`);
}
