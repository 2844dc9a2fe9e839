import { parseDouble } from '@formula77/math/decimal';
import type { Command } from 'commander';
import { explain, explainBlock } from 'formula77';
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
import { blockOf, readSource } from '../source.js';
import { safeJson, type Terminal } from '../terminal.js';
import { showTrace } from '../trace.js';
import { checkSource, noteChoices } from '../warnings.js';

interface ExplainFlags extends LanguageFlags, Pick<EngineFlags, 'faults' | 'seed' | 'maxSteps'> {
  readonly alternatives?: boolean;
}

export function explainCommand(terminal: Terminal): Command {
  const command = new FormulaCommand('explain')
    .description('show the value of each part of an expression, or the statements that one row runs')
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
        'formula77 explain -f heat-index.f T=90 RH=60',
      ),
    )
    .action((operands: string[], flags: ExplainFlags) => explainSource(operands, flags, terminal));
}

async function explainSource(operands: string[], flags: ExplainFlags, terminal: Terminal): Promise<void> {
  const { source, rest } = await readSource(operands, flags, terminal);
  const { faults, seed, maxSteps, alternatives } = flags;
  if (source.isBlock && alternatives) {
    throw wrongCall(
      '--alternatives takes one expression, not a block',
      'give one of its expressions, with --declare for its declarations',
    );
  }
  const checked = checkSource(source);
  const hasErrors = checked.diagnostics.some(({ severity }) => severity === 'error');
  const constants = hasErrors
    ? []
    : withAllDigits(readConstants(rest, checked.inputs, source, terminal), rest);
  const inputs = Object.fromEntries(constants);
  const options = { ...source.options, faults, seed, maxSteps };
  noteChoices(checked, source, terminal);
  const explanation = source.isBlock
    ? explainBlock(blockOf(source), inputs, options)
    : explain(source.text, inputs, { ...options, alternatives });

  if (flags.json) terminal.print(asJson(explanation));
  else if ('statements' in explanation) showTrace(explanation, source, terminal);
  else showExplanation(explanation, source, terminal);
  if (explanation.fault !== undefined) terminal.status = exitStatus.fault;
}

/** JSON has no NaN or infinity, so those become strings. */
function asJson(explanation: object): string {
  return safeJson(explanation, (_, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? String(value) : value,
  );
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
