import { parseDouble } from '@formula77/math/decimal';
import type { Command } from 'commander';
import { check, explain } from 'formula77';
import { exitStatus, wrongCall } from '../errors.js';
import { showExplanation } from '../explanation.js';
import {
  addEngineFlags,
  addLanguageFlags,
  type EngineFlags,
  examples,
  FormulaCommand,
  type LanguageFlags,
} from '../flags.js';
import { type Constants, readConstants } from '../inputs.js';
import { readSource } from '../source.js';
import type { Terminal } from '../terminal.js';

interface ExplainFlags extends LanguageFlags, Pick<EngineFlags, 'faults' | 'seed'> {
  readonly alternatives?: boolean;
}

export function explainCommand(terminal: Terminal): Command {
  const command = new FormulaCommand('explain')
    .description('show how the standard reads an expression, and the value of each part')
    .usage('[options] (EXPRESSION | -f FILE) [NAME=VALUE...]')
    .argument('[operands...]');
  return addEngineFlags(addLanguageFlags(command))
    .option('--alternatives', 'evaluate the other forms that a conforming compiler may use')
    .addHelpText(
      'after',
      examples(
        "formula77 explain '1/2*X + 0.1D0' X=3",
        "formula77 explain 'A + B + C' A=1E8 B=-1E8 C=1 --alternatives",
        "formula77 explain --dialect basic '2^3^2' --json",
      ),
    )
    .action((operands: string[], flags: ExplainFlags) => explainSource(operands, flags, terminal));
}

async function explainSource(operands: string[], flags: ExplainFlags, terminal: Terminal): Promise<void> {
  const { source, rest } = await readSource(operands, flags, terminal);
  if (source.isBlock) {
    throw wrongCall(
      'explain takes one expression, not a block',
      'give one of its expressions, with --declare for its declarations',
    );
  }
  const { faults, seed, alternatives } = flags;
  const { inputs, diagnostics } = check(source.text, source.options);
  const hasErrors = diagnostics.some(({ severity }) => severity === 'error');
  const constants = hasErrors
    ? new Map()
    : withAllDigits(readConstants(rest, inputs, source, terminal), rest);
  const explanation = explain(source.text, Object.fromEntries(constants), {
    ...source.options,
    faults,
    seed,
    alternatives,
  });

  if (flags.json)
    terminal.print(
      JSON.stringify(explanation, (_, value) =>
        typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
      ),
    );
  else showExplanation(explanation, source, terminal);
  if (explanation.fault !== undefined) terminal.status = exitStatus.fault;
}

/** X=0.1 is the double 0.1 to JavaScript. Pass that, unless rounding it again would give another REAL. */
function withAllDigits(constants: Constants, operands: readonly string[]): Constants {
  for (const operand of operands) {
    const [name, text] = operand.split('=').map((part) => part.trim().toUpperCase());
    const double = parseDouble(text);
    if (Math.fround(double) === constants.get(name)) constants.set(name, double);
  }
  return constants;
}
