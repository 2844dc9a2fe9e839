/** The texts of a check, parsed: the source and the `declarations`, each a string or a list of files. */
import { type Diagnostic, type Dialect, Source, type SourceFile, type Span } from '@formula77/syntax';
import { type FileOptions, type ParsedFile, parseFiles, parseText } from '@formula77/syntax/internal';
import type { CheckOptions } from './options.js';

export type Texts = string | readonly SourceFile[];

export const isList = (texts: Texts | undefined): texts is readonly SourceFile[] => Array.isArray(texts);

function parsed(texts: Texts, role: Source['name'], options: FileOptions): ParsedFile[] {
  if (isList(texts)) return parseFiles(texts, options, role);
  return [parseText(role === 'source' ? texts : new Source(texts, role), options)];
}

const placeOf = ({ source, file }: Pick<Span, 'source' | 'file'>): string =>
  `${source ?? 'source'} ${file ?? ''}`;

export class Sources {
  readonly files: readonly ParsedFile[];
  readonly declarations: readonly ParsedFile[];
  /** Where a problem is put that lies in no one place. */
  readonly first: Source;
  /** Every text that a span may point into, included files too, in the order of their diagnostics. */
  readonly #texts = new Map<string, { readonly source: Source; readonly rank: number }>();

  /** `source` is a `Source` where it is a lone expression. Both parts are parsed in `dialect`. */
  constructor(source: Texts | Source, options: CheckOptions, dialect: Dialect | undefined) {
    const { declarations } = options;
    const lists = [source instanceof Source ? undefined : source, declarations].filter(isList);
    const settings = lists.length > 0 ? { ...options, dialect, includable: lists.flat() } : options;
    this.declarations = declarations ? parsed(declarations, 'declarations', settings) : [];
    this.files = source instanceof Source ? [] : parsed(source, 'source', settings);
    this.first = source instanceof Source ? source : (this.files[0]?.source ?? new Source(''));
    // Either part may include a file of the other.
    for (const { name, text } of lists.flat()) this.add(new Source(text, 'source', name));
    for (const { name, text } of lists.toReversed().flat()) this.add(new Source(text, 'declarations', name));
    for (const text of [this.declarations[0]?.source, this.first])
      if (text && text.file === undefined) this.add(text);
  }

  /** Why each file that could not be read at all was not: a limit, or a wrong option. */
  get failures(): Diagnostic[] {
    return [...this.declarations, ...this.files].flatMap(({ failure }) => failure ?? []);
  }

  add(source: Source): void {
    const place = placeOf({ source: source.name === 'source' ? undefined : source.name, file: source.file });
    if (!this.#texts.has(place)) this.#texts.set(place, { source, rank: this.#texts.size });
  }

  readonly sourceOf = (span: Span): Source => this.#texts.get(placeOf(span))?.source ?? this.first;

  /** Those in `declarations` come first. */
  readonly inOrderOfPlace = ({ span: a }: Diagnostic, { span: b }: Diagnostic): number => {
    if (a.source !== b.source) return a.source === 'declarations' ? -1 : 1;
    if (a.file === b.file) return a.start - b.start;
    return (this.#texts.get(placeOf(a))?.rank ?? -1) - (this.#texts.get(placeOf(b))?.rank ?? -1);
  };
}
