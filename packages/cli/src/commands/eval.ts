import type { Command } from 'commander';
import { CommandError } from '../errors.js';
import {
  addEngineFlags,
  addLanguageFlags,
  type EngineFlags,
  examples,
  FormulaCommand,
  type LanguageFlags,
} from '../flags.js';
import { compileFormula } from '../formula.js';
import { isGiven, noteAbsentElements, readConstants } from '../inputs.js';
import { readSource } from '../source.js';
import type { Terminal } from '../terminal.js';
import { showValue, valueAsJson } from '../values.js';
import { reportWarnings } from '../warnings.js';

type EvalFlags = LanguageFlags & EngineFlags & { readonly quiet?: boolean };

export function evalCommand(terminal: Terminal): Command {
  const command = new FormulaCommand('eval')
    .description('evaluate a formula once')
    .usage('[options] (EXPRESSION | -f FILE) [NAME=VALUE...]')
    .argument('[operands...]');
  return addEngineFlags(addLanguageFlags(command))
    .option('-q, --quiet', 'show no notes, and no warnings about the formula')
    .addHelpText(
      'after',
      examples(
        "formula77 eval '-A**2' A=3",
        "formula77 eval 'Z*CONJG(Z)' 'Z=(3,4)' --declare 'COMPLEX Z'",
        "formula77 eval 'C(I)' C=10,20,30 I=2 --declare 'REAL C(3)'",
        "formula77 eval --dialect basic --print '1/3'",
        'formula77 eval -f density.f S=35 T=10 P=0',
      ),
    )
    .action((operands: string[], flags: EvalFlags) => evaluateOnce(operands, flags, terminal));
}

async function evaluateOnce(operands: string[], flags: EvalFlags, terminal: Terminal): Promise<void> {
  terminal.quiet = flags.quiet === true;
  const { source, rest } = await readSource(operands, flags, terminal);
  const formula = compileFormula(source, flags);
  reportWarnings(source, terminal);
  const constants = readConstants(rest, formula.inputs, source, terminal);
  const absent = formula.inputs.filter((input) => !input.optional && !isGiven(input, constants));
  if (absent.length > 0) {
    const names = absent.map(({ name }) => name);
    const help = `add ${names.map((name) => `${name}=VALUE`).join(' ')} to the command`;
    throw new CommandError({ code: 'undefined', message: `no value is given for ${names.join(', ')}`, help });
  }
  noteAbsentElements(formula.inputs, [...constants.keys()], terminal);

  const values = formula.evaluate(constants);
  formula.faults.report(source, terminal);
  if (flags.json) {
    const entries = formula.outputs.map(({ name, type }, index) => {
      const entry = `{"type":"${type}","value":${valueAsJson(values[index], type)}}`;
      return source.isBlock ? `${JSON.stringify(name)}:${entry}` : entry;
    });
    terminal.print(source.isBlock ? `{${entries.join(',')}}` : entries[0]);
    return;
  }
  for (const [index, { name, type }] of formula.outputs.entries()) {
    const text = showValue(values[index], type, formula.style);
    terminal.print(source.isBlock ? `${name} = ${text}` : text);
  }
}
