import { FormulaError, type Options, type SourceFile } from 'formula77';
import { writeCode } from './code.js';
import { writeDeclarations } from './declarations.js';
import { blockEntry, type Entry, expressionEntry } from './entries.js';

/** The library's options. `faults` is what a call does unless it says otherwise. */
export interface BuildOptions extends Omit<Options, 'backend' | 'threads' | 'onFault'> {
  /** The routines to export. By default, the one that `compileBlock` would run. */
  readonly entries?: readonly string[];
  /** Set where the source is for `compile`. It is exported as RESULT. */
  readonly isExpression?: boolean;
}

export interface BuiltModule {
  /** An ES module that imports nothing. */
  readonly code: string;
  /** Its TypeScript declarations. */
  readonly declarations: string;
  /** What it exports. */
  readonly names: readonly string[];
}

function entriesOf(
  source: string | readonly SourceFile[],
  { entries, isExpression, ...options }: BuildOptions,
): Entry[] {
  if (entries !== undefined && !(Array.isArray(entries) && entries.length > 0)) {
    const help = "give a list of names, such as ['DGAMMA']";
    throw new FormulaError({ code: 'bad-input', message: 'the option entries names no routine', help });
  }
  if (isExpression) return [expressionEntry(source as string, options)];
  const all = (entries ?? [options.entry]).map((entry) => blockEntry(source, { ...options, entry }));
  return [...new Map(all.map((entry) => [entry.name, entry])).values()];
}

/** Throws a FormulaError where `compileBlock` would. */
export function buildModule(source: string | readonly SourceFile[], options: BuildOptions = {}): BuiltModule {
  const entries = entriesOf(source, options);
  return {
    code: writeCode(entries),
    declarations: writeDeclarations(entries),
    names: entries.map(({ name }) => name),
  };
}
