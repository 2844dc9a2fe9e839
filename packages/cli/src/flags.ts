/** The flags that several commands share. */

import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { type Type, types } from '@formula77/operations';
import type { Dialect, Form } from '@formula77/syntax';
import { Command, InvalidArgumentError, Option, type ParseOptionsResult } from 'commander';
import type { Options } from 'formula77';

export interface LanguageFlags {
  readonly file?: readonly string[];
  readonly declarations?: readonly string[];
  /** Only `build` takes several. */
  readonly entry?: readonly string[];
  readonly shapes?: Options['shapes'];
  readonly define?: Options['defines'];
  readonly unsupported?: Options['unsupported'];
  readonly uninitialized?: Options['uninitialized'];
  readonly dialect?: Dialect;
  readonly declare?: readonly string[];
  readonly types?: Readonly<Record<string, Type>>;
  readonly functions?: Options['functions'];
  readonly precision?: 'single' | 'double';
  readonly outputs?: readonly string[];
  readonly form?: Form;
  readonly columns?: number;
  readonly json?: boolean;
}

export interface EngineFlags {
  readonly faults?: 'throw' | 'continue';
  readonly backend?: 'auto' | 'native' | 'js';
  readonly threads?: number;
  readonly seed?: number;
  readonly maxSteps?: number;
  readonly print?: boolean;
}

/** A command whose operands may begin with a minus, as the expression `-A**2` does. */
export class FormulaCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    const flags: string[] = [];
    const operands: string[] = [];
    const rest = [...args];
    // Beside -f no operand is an expression, so -DNAME is what it is to a compiler.
    const hasFile = args.some((arg) => /^(-f$|--file\b)/.test(arg));
    for (let arg = rest.shift(); arg !== undefined; arg = rest.shift()) {
      const option = this.options.find(({ short, long }) => arg === short || arg === long);
      if (arg === '--') operands.push(...rest.splice(0));
      else if (option?.required) flags.push(arg, ...rest.splice(0, 1));
      else if (hasFile && /^-D\w/.test(arg)) flags.push('-D', arg.slice(2));
      else if (option || arg === '-h' || /^--[a-z]/.test(arg)) flags.push(arg);
      else operands.push(arg);
    }
    return { operands, unknown: super.parseOptions(flags).unknown };
  }
}

/** Adds the flags that say what a source means. */
export function addLanguageFlags(command: Command): Command {
  return command
    .optionsGroup('The formula:')
    .option(
      '-f, --file <path>',
      'a file or folder to read, in place of the expression; may be repeated',
      repeated,
    )
    .addOption(
      choice('--dialect <name>', 'the language: by default f77, or what the files need', [
        'f77',
        'f77-extended',
        'basic',
      ]),
    )
    .option('--declare <text>', "declarations, such as 'REAL LAT'; may be repeated", repeated)
    .option('--declarations <path>', 'a file or folder of routines for the formula to call', repeated)
    .option('--types <name=type>', 'types without declarations, such as LAT=real,X=double', typesByName)
    .option(
      '--functions <module>',
      'a JavaScript module that exports { args, returns, call } by name',
      functions,
    )
    .addOption(choice('--precision <width>', 'of every REAL, or BASIC number', ['single', 'double']))
    .option('--outputs <names>', 'the results of a block, separated by commas', names)
    .addOption(choice('--form <form>', "the source form, in spite of the file's ending", ['fixed', 'free']))
    .option('--columns <n>', 'where a fixed-form line ends, such as 72 or 132', wholeNumber(7))
    .option('--json', 'write results and messages as JSON')
    .optionsGroup('Routines:')
    .option('--entry <name>', 'the routine to run; by default the PROGRAM, or the first', repeated)
    .option('--shapes <name=bounds>', "bounds for the entry's arrays, such as P=0:40 or A=3,3", shapesByName)
    .option('-D, --define <name[=text]>', 'a macro for the preprocessor', macro)
    .addOption(
      choice('--unsupported <policy>', 'what cannot be run is an error, or a fault where reached', [
        'error',
        'fault',
      ]),
    )
    .addOption(
      choice('--uninitialized <policy>', 'reading an unassigned local is a fault, or gives zero', [
        'fault',
        'zero',
      ]),
    );
}

/** Adds the flags that say how a formula is evaluated. */
export function addEngineFlags(command: Command): Command {
  return command
    .optionsGroup('Evaluation:')
    .addOption(choice('--faults <policy>', 'stop at a fault (the default) or go on', ['throw', 'continue']))
    .addOption(choice('--backend <name>', 'the engine; all give the same bits', ['auto', 'native', 'js']))
    .option('--threads <n>', 'the most threads to use', wholeNumber(1))
    .option('--max-steps <n>', 'the most turns of loops in one row; by default 1000000', wholeNumber(0))
    .option('--seed <n>', "the seed of BASIC's RND", wholeNumber(0))
    .option('--print', "write BASIC's numbers as PRINT would, not in full precision");
}

/** Text for the end of a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}

export function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values);
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** Names separated by commas, but for those between subscripts: `A,RATE(1,2)`. */
export function names(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...value.split(/,(?![^(]*\))/).map((name) => name.trim())];
}

function typesByName(value: string, earlier: Record<string, Type> = {}): Record<string, Type> {
  const entries = names(value).map((entry) => {
    const [, name, type] = /^([a-z]\w*\$?)\s*[=:]\s*(.+)$/i.exec(entry) ?? [];
    if (name && types.includes(type.toLowerCase() as Type)) return [name.toUpperCase(), type.toLowerCase()];
    throw new InvalidArgumentError(`Write NAME=TYPE, with one of ${types.join(', ')}.`);
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

/** `P=0:40,A=3,3`: a comma ends a shape only before a name. */
function shapesByName(value: string, earlier: Options['shapes'] = {}): Options['shapes'] {
  const entries = value.split(/,(?=\s*[a-z])/i).map((entry) => {
    const [, name, bounds] = /^\s*([a-z][\w%]*)\s*=\s*(.+)$/i.exec(entry) ?? [];
    if (name) return [name.toUpperCase(), bounds];
    throw new InvalidArgumentError('Write NAME=BOUNDS, such as P=0:40 or A=3,3.');
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

function macro(value: string, earlier: Options['defines'] = {}): Options['defines'] {
  const [, name, text = '1'] = /^([a-z_]\w*)(?:=(.*))?$/is.exec(value) ?? [];
  if (name) return { ...earlier, [name]: text };
  throw new InvalidArgumentError('Write NAME or NAME=TEXT.');
}

function functions(path: string): Options['functions'] {
  try {
    const exported = createRequire(import.meta.url)(resolve(path));
    return { ...(exported.default ?? exported) };
  } catch (error) {
    throw new InvalidArgumentError(String(error).split('\n')[0]);
  }
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (Number.isSafeInteger(value) && value >= least) return value;
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}
