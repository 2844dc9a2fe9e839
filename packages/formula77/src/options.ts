/** Checks the options that a caller gives, so that no layer below has to. */
import { types } from '@formula77/operations';
import type { SourceFile } from '@formula77/syntax';
import { badInput, classOf, isRecord, quoted, requireRecord, shown } from './bad-input.js';
import type { AsyncOptions, Options } from './interface.js';

/** Throws unless the value is one that the option takes. */
type Rule = (name: string, value: unknown) => void;

export function rule(wanted: string, accepts: (value: unknown) => boolean): Rule {
  return (name, value) => {
    if (!accepts(value)) throw badInput(`${name} cannot be ${shown(value)}`, `give ${wanted}`);
  };
}

function oneOf(choices: readonly string[]): Rule {
  const wanted = `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`;
  return rule(wanted, (value) => choices.includes(value as string));
}

function wholeNumber(least: number): Rule {
  return rule(
    `a whole number from ${least} up`,
    (value) => Number.isSafeInteger(value) && Number(value) >= least,
  );
}

function listOf(element: Rule): Rule {
  return (name, value) => {
    rule('an array', Array.isArray)(name, value);
    for (const [index, entry] of (value as unknown[]).entries()) element(`${name}[${index}]`, entry);
  };
}

/** Names match in any letter case, so two that differ only in that would contradict each other. */
function byName(entry: Rule): Rule {
  return (name, value) => {
    const seen = new Set<string>();
    for (const [key, each] of Object.entries(requireRecord(name, value))) {
      if (seen.has(key.toUpperCase())) {
        throw badInput(`${name} has ${quoted(key)} twice, in different letter cases`, 'keep one of them');
      }
      seen.add(key.toUpperCase());
      entry(`${name}.${key}`, each);
    }
  };
}

const aString = rule('a string', (value) => typeof value === 'string');
const aFunction = rule('a function', (value) => typeof value === 'function');
const aType = oneOf(types);
export const aBackend = oneOf(['auto', 'native', 'js']);

const aText = rule("a string: read the file with the encoding 'utf8'", (value) => typeof value === 'string');

const aFile: Rule = (name, value) => {
  rule('an object with name and text', isRecord)(name, value);
  aString(`${name}.name`, (value as Record<string, unknown>).name);
  aText(`${name}.text`, (value as Record<string, unknown>).text);
};

const aSource: Rule = (name, value) => (Array.isArray(value) ? listOf(aFile) : aString)(name, value);

const aUserFunction: Rule = (name, value) => {
  rule('an object with args, returns and call', isRecord)(name, value);
  const { args, returns, call } = value as Record<string, unknown>;
  listOf(aType)(`${name}.args`, args);
  aType(`${name}.returns`, returns);
  aFunction(`${name}.call`, call);
};

type Rules = ReadonlyMap<string, Rule>;

const compileRules: Rules = new Map(
  Object.entries({
    dialect: oneOf(['f77', 'f77-extended', 'basic']),
    declarations: aSource,
    types: byName(aType),
    precision: oneOf(['single', 'double']),
    functions: byName(aUserFunction),
    faults: oneOf(['throw', 'continue']),
    onFault: aFunction,
    backend: aBackend,
    type: aType,
    maxSteps: wholeNumber(0),
    seed: rule('a whole number', Number.isSafeInteger),
    outputs: listOf(aString),
    entry: aString,
    shapes: byName(aString),
    defines: (name, value) => {
      for (const [key, text] of Object.entries(requireRecord(name, value))) aString(`${name}.${key}`, text);
    },
    unsupported: oneOf(['error', 'fault']),
    uninitialized: oneOf(['fault', 'zero']),
    form: oneOf(['fixed', 'free']),
    columns: wholeNumber(7),
  } satisfies Record<keyof Options, Rule>),
);

const batchRules: Rules = new Map(
  Object.entries({
    out: rule(
      'an array, or for a block an object of arrays',
      (value) => typeof value === 'object' && !!value,
    ),
    status: rule('a Uint8Array', (value) => ArrayBuffer.isView(value) && classOf(value) === 'Uint8Array'),
    threads: wholeNumber(1),
    length: wholeNumber(0),
    firstRow: wholeNumber(0),
    signal: rule(
      'an AbortSignal',
      (value) => typeof (value as AsyncOptions['signal'])?.aborted === 'boolean',
    ),
  } satisfies Record<keyof AsyncOptions, Rule>),
);

function unknownOption(name: string, rules: Rules): Error {
  const message = `there is no option ${quoted(name)} here`;
  if (compileRules.has(name)) return badInput(message, 'give it to compile or compileBlock');
  if (batchRules.has(name)) return badInput(message, 'give it to batch or batchAsync');
  return badInput(message, `the options are ${[...rules.keys()].join(', ')}`);
}

/** Gives a copy, so that what was checked is what is used. */
function read(options: unknown, rules: Rules): object {
  if (options === undefined) return {};
  const copy = { ...requireRecord('the options', options) };
  for (const name of Object.keys(copy)) {
    if (copy[name] === undefined) continue;
    const check = rules.get(name);
    if (check === undefined) throw unknownOption(name, rules);
    check(`the option ${name}`, copy[name]);
  }
  return copy;
}

/** `extra` holds the rules for options that only one function takes. */
export function readOptions<Read extends Options = Options>(options: unknown, extra?: Rules): Read {
  return read(options, extra ? new Map([...compileRules, ...extra]) : compileRules) as Read;
}

export function readBlockOptions(options: unknown): Options {
  const settings = readOptions(options);
  if (settings.type === undefined) return settings;
  throw badInput(
    'there is no option "type" here',
    'give it to compile: a block has a type for each of its outputs',
  );
}

export function readBatchOptions(options: unknown): AsyncOptions<object> {
  return read(options, batchRules);
}

export function readSource(source: unknown): string {
  if (typeof source === 'string') return source;
  const help = Array.isArray(source)
    ? 'give a list of files to compileBlock'
    : "read a file with the encoding 'utf8'";
  throw badInput(`the source must be a string, not ${shown(source)}`, help);
}

export function readBlockSource(source: unknown): string | SourceFile[] {
  if (isRecord(source)) {
    throw badInput('the source must be a string or a list of files, not an object', 'give [{ name, text }]');
  }
  if (!Array.isArray(source)) return readSource(source);
  if (source.length === 0) throw badInput('the list of files is empty', 'give { name, text } for each file');
  listOf(aFile)('the source', source);
  return source.map(({ name, text }) => ({ name, text }));
}
