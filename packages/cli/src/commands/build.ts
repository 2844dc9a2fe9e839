import { rename, rm, writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { cannotWrite, quote, wrongCall } from '../errors.js';
import {
  addLanguageFlags,
  choice,
  type EngineFlags,
  examples,
  FormulaCommand,
  type LanguageFlags,
  wholeNumber,
} from '../flags.js';
import { blockOf, readSource } from '../source.js';
import { safeJson, type Terminal, visible } from '../terminal.js';
import { reportWarnings } from '../warnings.js';

interface BuildFlags extends LanguageFlags, Pick<EngineFlags, 'faults' | 'maxSteps' | 'seed'> {
  readonly output: string;
}

export function buildCommand(terminal: Terminal): Command {
  const command = new FormulaCommand('build')
    .description('write routines as one JavaScript module that imports nothing, with its declarations')
    .usage('[options] (EXPRESSION | -f FILE...) -o NAME.mjs')
    .argument('[operands...]');
  return addLanguageFlags(command)
    .optionsGroup('The module:')
    .requiredOption(
      '-o, --output <file>',
      'the module to write, ending in .mjs or .js; each --entry is an export',
    )
    .addOption(
      choice('--faults <policy>', 'what a call does at a fault, unless it says', ['throw', 'continue']),
    )
    .option('--max-steps <n>', 'the most turns of loops in one row; by default 1000000', wholeNumber(0))
    .option('--seed <n>', "the seed of BASIC's RND", wholeNumber(0))
    .addHelpText(
      'after',
      examples(
        'formula77 build -f heat-index.f -o heat-index.mjs',
        'formula77 build -f fnlib/ --entry DGAMMA --entry DERF -o special.mjs',
      ),
    )
    .action((operands: string[], flags: BuildFlags) => build(operands, flags, terminal));
}

/** Neither file is replaced until both are written. */
async function writeTogether(files: readonly (readonly [path: string, text: string])[]): Promise<void> {
  const ending = `.${crypto.randomUUID()}.part`;
  const forEach = async (act: (path: string, text: string) => Promise<void>): Promise<void> => {
    for (const [path, text] of files)
      await act(path, text).catch((error) => Promise.reject(cannotWrite(path, error)));
  };
  try {
    await forEach((path, text) => writeFile(path + ending, text));
    await forEach((path) => rename(path + ending, path));
  } finally {
    await Promise.allSettled(files.map(([path]) => rm(path + ending, { force: true })));
  }
}

async function build(operands: string[], flags: BuildFlags, terminal: Terminal): Promise<void> {
  const { output, entry: entries, faults, maxSteps, seed } = flags;
  if (!/\.m?js$/.test(output))
    throw wrongCall(`${quote(output)} is no name for a module`, 'end it in .mjs or .js');
  const { source, rest } = await readSource(operands, { ...flags, entry: entries?.slice(0, 1) }, terminal);
  if (rest.length > 0) {
    const help = source.files ? 'put -f before each file' : 'put the whole expression in quotes';
    throw wrongCall(`build takes one formula, but ${quote(rest[0])} follows it`, help);
  }
  for (const entry of entries ?? [undefined])
    reportWarnings({ ...source, options: { ...source.options, entry } }, terminal);
  // The builder is large, and no other command needs it.
  const { buildModule } = await import('@formula77/builder');
  const options = { ...source.options, entries, isExpression: !source.isBlock, faults, maxSteps, seed };
  const { code, declarations, names } = buildModule(blockOf(source), options);
  const types = output.replace(/\.(m?)js$/, '.d.$1ts');
  await writeTogether([
    [output, code],
    [types, declarations],
  ]);
  const summary = `${output} exports ${names.join(', ')}, which ${types} declares`;
  terminal.print(
    flags.json ? safeJson({ module: output, declarations: types, exports: names }) : visible(summary),
  );
}
