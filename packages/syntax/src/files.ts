/** Parses texts of which only some program units may matter, so that each unit answers for its own errors. */
import type { Diagnostic } from './diagnostic.js';
import type { ParseOptions } from './options.js';
import { type Parsed, parseBlock } from './parse.js';
import { Source, type SourceFile } from './source.js';
import type { Block, FunctionUnit, ProgramUnit } from './tree.js';

export interface Problems {
  /**
   * The errors and warnings in the unit's own text, with those that put the whole file in doubt. Those of the
   * routines that it contains are left out, and so is what its `unsupported` nodes say.
   */
  readonly diagnostics: readonly Diagnostic[];
  /** The first thing in that text that FORTRAN 77 lacks, as `f77` would report it, whatever the dialect. */
  readonly extension?: Diagnostic;
}

export interface ParsedFile extends Parsed<Block> {
  /** The outermost units, FUNCTIONs too, in order. */
  readonly units: readonly ProgramUnit[];
  /** Why the text could not be read at all: a limit, or a wrong option. It then has no units. */
  readonly failure?: Diagnostic;
  /** `tree` stands for the statements outside every unit. */
  problemsOf(unit: ProgramUnit | Block): Problems;
}

export interface FileOptions extends ParseOptions {
  /** The preprocessor's macros. */
  readonly defines?: Readonly<Record<string, string>>;
}

/** As `parseBlock`, with the units told apart. */
export function parseText(source: string | Source, options?: ParseOptions): ParsedFile {
  const parsed = parseBlock(source, options);
  const { tree, diagnostics } = parsed;
  const units = tree.functions as readonly FunctionUnit[];
  const ownerOf = ({ span }: Diagnostic): ProgramUnit | Block =>
    units.find(({ start, end }) => start <= span.start && span.start <= end) ?? tree;
  const failure = diagnostics.find(({ code }) => code === 'limit' || code === 'bad-input');
  return {
    ...parsed,
    units,
    ...(failure && { failure }),
    problemsOf: (unit) => ({ diagnostics: diagnostics.filter((each) => ownerOf(each) === unit) }),
  };
}

/** Parses each file that has a Fortran ending, in order. The others are only there to be included. */
export function parseFiles(
  files: readonly SourceFile[],
  options?: FileOptions,
  role: Source['name'] = 'source',
): ParsedFile[] {
  return files.map(({ name, text }) => parseText(new Source(text, role, name), options));
}
