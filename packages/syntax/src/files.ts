/** Parses texts of which only some program units may matter, so that each unit answers for its own errors. */
import type { Diagnostic } from './diagnostic.js';
import type { Extent } from './fortran/structure/units.js';
import type { Form, ParseOptions } from './options.js';
import { type Parsed, readBlock } from './parse.js';
import { type Expanded, expand } from './preprocess/expand.js';
import { Shelf } from './preprocess/shelf.js';
import type { Finding } from './reporter.js';
import { Source, type SourceFile } from './source.js';
import type { Block, ProgramUnit } from './tree.js';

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
  /** The preprocessor's macros. For a text without a name, they turn it on. */
  readonly defines?: Readonly<Record<string, string>>;
  /** Further files that may be included. */
  readonly includable?: readonly SourceFile[];
}

const FORMS: readonly (readonly [RegExp, Form])[] = [
  [/\.(?:f|for|ftn|f77|fpp)$/i, 'fixed'],
  [/\.f(?:90|95|03|08|18|23)$/i, 'free'],
];
const PREPROCESSED = /\.(?:F\w*|fpp)$/;

/** The form that a file's ending gives, if that is a Fortran ending. */
export function formOfFile(name: string): Form | undefined {
  return FORMS.find(([ending]) => ending.test(name))?.[1];
}

function sourcesOf(files: readonly SourceFile[] | undefined, role: Source['name']): Source[] {
  return (files ?? []).map(({ name, text }) => new Source(text, role, name));
}

/** As `parseBlock`, with the units told apart. */
export function parseText(text: string | Source, options: FileOptions = {}): ParsedFile {
  const source = typeof text === 'string' ? new Source(text) : text;
  if (!(source instanceof Source) || options.dialect === 'basic')
    return parseExpanded({ source, findings: [] }, options);
  const shelf = new Shelf(sourcesOf(options.includable, source.name));
  return parseExpanded(expand(source, shelf, { form: options.form, defines: options.defines }), options);
}

/**
 * Parses each file that has a Fortran ending and that no other includes, in order. If none has such an ending,
 * the first is parsed. The option `form` overrides the endings.
 */
export function parseFiles(
  files: readonly SourceFile[],
  options: FileOptions = {},
  role: Source['name'] = 'source',
): ParsedFile[] {
  const sources = sourcesOf(files, role);
  if (options.dialect === 'basic') return sources.map((source) => parseText(source, options));
  const shelf = new Shelf([...sources, ...sourcesOf(options.includable, role)]);
  const fortran = sources.filter(({ file = '' }) => formOfFile(file));
  const all = (fortran.length > 0 ? fortran : sources.slice(0, 1)).map((source) => {
    const { file = '' } = source;
    const form = options.form ?? formOfFile(file);
    const defines = PREPROCESSED.test(file) ? (options.defines ?? {}) : undefined;
    return { source, form, expanded: expand(source, shelf, { form, defines }) };
  });
  // Files that include each other in a circle have failed, and must say so.
  return all
    .filter(
      ({ source, expanded }) =>
        !shelf.included.has(source) || expanded.findings.at(-1)?.message.code === 'limit',
    )
    .map(({ form, expanded }) => parseExpanded(expanded, { ...options, form }));
}

function parseExpanded({ source, findings }: Expanded, options: ParseOptions): ParsedFile {
  const { layout, reporter } = readBlock(source, options, findings);
  const { tree, units, extents } = layout;
  const errorsOf = byUnit(reporter.findings, extents, tree);
  const extensionsOf = byUnit(reporter.extensions, extents, tree);
  const { failure } = reporter;
  return {
    tree,
    units,
    source: reporter.source,
    ...(failure && { failure }),
    get diagnostics() {
      return reporter.diagnostics;
    },
    problemsOf(unit) {
      const diagnostics = reporter.diagnosticsOf(errorsOf(unit));
      const [first] = extensionsOf(unit).sort((a, b) => a.start - b.start);
      return {
        diagnostics: failure ? [...diagnostics, failure] : diagnostics,
        ...(first && { extension: reporter.diagnosticOf(first) }),
      };
    },
  };
}

/** Gives each finding to the innermost unit in which it lies, or else to `outside`. */
function byUnit(
  findings: readonly Finding[],
  extents: readonly Extent[],
  outside: Block,
): (unit: ProgramUnit | Block) => Finding[] {
  const general = findings.filter(({ message }) => message.isGeneral);
  const owned = new Map<ProgramUnit | Block | undefined, Finding[]>();
  const waiting = extents.toSorted((a, b) => b.start - a.start);
  const entered: Extent[] = [];
  for (const finding of findings.toSorted((a, b) => a.start - b.start)) {
    if (finding.message.isGeneral) continue;
    while (waiting.length > 0 && waiting[waiting.length - 1].start <= finding.start)
      entered.push(waiting.pop() as Extent);
    while (entered.length > 0 && entered[entered.length - 1].end < finding.start) entered.pop();
    const owner = entered.length > 0 ? entered[entered.length - 1].unit : outside;
    const own = owned.get(owner) ?? [];
    own.push(finding);
    owned.set(owner, own);
  }
  return (unit) => [...general, ...(owned.get(unit) ?? [])];
}
