/** A sheet's source, checked. The rest of the page treats an expression, statements and routines alike. */
import { openLibrary } from '@formula77/types/internal';
import {
  type BatchOptions,
  type Column,
  check,
  checkBlock,
  compile,
  compileBlock,
  type Data,
  type Diagnostic,
  type Dialect,
  type InputDescription,
  type Options,
  type OutputDescription,
  type SourceFile,
} from 'formula77';
import { isBlock } from 'formula77/internal';
import { programKey, type Sheet } from '../sheet.js';

/** What the page is told of it. */
export interface Outline {
  readonly isBlock: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly inputs: readonly InputDescription[];
  readonly outputs: readonly OutputDescription[];
  /** The dialect that was used, which for statements is `f77-extended` wherever they need it. */
  readonly dialect: Dialect;
  readonly routines: readonly string[];
  readonly entry?: string;
  /** The file that holds the entry. */
  readonly entryFile?: string;
}

export interface Program extends Outline {
  readonly source: string | readonly SourceFile[];
  readonly options: Options;
}

/** It goes on past faults, and gives a column for each output. */
export interface Runner {
  readonly inputs: readonly InputDescription[];
  readonly outputs: readonly OutputDescription[];
  batch(inputs: Data, options: BatchOptions<never>): Column[];
}

/** The name under which typed statements are a file. It has no ending, so their form is detected. */
const TYPED = 'formula';

export const isError = ({ severity }: Diagnostic): boolean => severity === 'error';

let last: { readonly key: string; readonly program: Program } | undefined;

/** Remembers the last one, since most edits change only a value. */
export function programOf(sheet: Sheet): Program {
  const key = programKey(sheet);
  if (last?.key !== key) last = { key, program: asExpression(sheet) ?? asBlock(sheet) };
  return last.program;
}

function asExpression({ formula, files, dialect, declarations }: Sheet): Program | undefined {
  const options = { dialect, declarations };
  if (files.length > 0 || isBlock(formula, options)) return undefined;
  const { diagnostics, inputs, type } = check(formula, options);
  const outputs = type ? [{ name: 'RESULT', type }] : [];
  return { isBlock: false, source: formula, options, diagnostics, inputs, outputs, dialect, routines: [] };
}

function asBlock(sheet: Sheet): Program {
  const isBasic = sheet.dialect === 'basic';
  const files = sheet.files.length > 0 ? sheet.files : [{ name: TYPED, text: sheet.formula }];
  const source = isBasic ? files[0].text : files;
  let options = optionsOf(sheet);
  const listed = isBasic ? [] : openLibrary(source, options).routines;
  const routines = listed.map(({ name }) => name);
  if (routines.includes(sheet.entry)) options = { ...options, entry: sheet.entry };
  const { diagnostics, inputs, outputs = [], dialect = sheet.dialect, entry } = checkBlock(source, options);
  const entryFile = listed.find(({ name }) => name === (options.entry ?? entry))?.span.file;
  return {
    isBlock: true,
    source,
    options,
    diagnostics,
    inputs,
    outputs,
    dialect,
    routines,
    entry,
    entryFile,
  };
}

function optionsOf({ dialect, declarations, files, formula, ...sheet }: Sheet): Options {
  const shapes = [...sheet.shapes.matchAll(/([A-Z][\w%]*) *= *([-+\d:, ]*\d)/gi)];
  const defines = [...sheet.defines.matchAll(/(\w+)(?:=(\S*))?/g)];
  // One line has no columns, so `C = A + B` is no comment.
  const isOneLine = files.length === 0 && !formula.trim().includes('\n');
  return {
    dialect: dialect === 'f77' ? undefined : dialect,
    declarations,
    shapes: Object.fromEntries(shapes.map(([, name, bounds]) => [name.toUpperCase(), bounds])),
    defines: Object.fromEntries(defines.map(([, name, text = '1']) => [name, text])),
    maxSteps: sheet.maxSteps.trim() === '' ? undefined : Number(sheet.maxSteps),
    form:
      (['fixed', 'free'] as const).find((form) => form === sheet.form) ?? (isOneLine ? 'free' : undefined),
    columns: [72, 132].find((columns) => String(columns) === sheet.columns),
    unsupported: sheet.unsupported === 'fault' ? 'fault' : undefined,
    uninitialized: sheet.uninitialized === 'zero' ? 'zero' : undefined,
  };
}

const runners = new WeakMap<Program, Map<Options['precision'], Runner>>();

export function runnerOf(program: Program, precision?: Options['precision']): Runner {
  const known = runners.get(program) ?? new Map();
  runners.set(program, known);
  if (!known.has(precision)) known.set(precision, newRunner(program, precision));
  return known.get(precision);
}

function newRunner(program: Program, precision: Options['precision']): Runner {
  const { source, options } = program;
  const settings = { ...options, precision, faults: 'continue' } as const;
  if (program.isBlock) {
    const { inputs, outputs, batch } = compileBlock(source, settings);
    return { inputs, outputs, batch: (data, rows) => Object.values(batch(data, rows)) };
  }
  const { inputs, type, batch } = compile(source as string, settings);
  return { inputs, outputs: [{ name: 'RESULT', type }], batch: (data, rows) => [batch(data, rows)] };
}
