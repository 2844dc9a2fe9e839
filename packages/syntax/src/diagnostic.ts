import type { Source, Span } from './source.js';

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  /** One line. */
  readonly message: string;
  readonly span: Span;
  /** What to do about it. */
  readonly help: string;
}

export interface RenderOptions {
  /** Adds a line that gives the place as `file:line:column`. */
  readonly file?: string;
}

/** The diagnostic as text: a heading, the source line with carets under the span, and the help. */
export function renderDiagnostic(diagnostic: Diagnostic, source: Source, options?: RenderOptions): string {
  const heading = `${diagnostic.severity}[${diagnostic.code}]: ${diagnostic.message}`;
  return [heading, ...details(diagnostic, source, options)].join('\n');
}

/** A problem with an option has no place in the text, so its span is an empty one at the start. */
const ABOUT_OPTIONS: readonly (string | undefined)[] = ['bad-input', 'unused-type'];

/** The lines that follow a message. */
export function details(
  { code, span, help }: Partial<Pick<Diagnostic, 'code' | 'span' | 'help'>>,
  source: Source | undefined,
  options?: RenderOptions,
): string[] {
  const lines: string[] = [];
  if (span && source && (span.end > 0 || !ABOUT_OPTIONS.includes(code))) {
    const place = span.file ?? span.source ?? options?.file;
    if (place !== undefined) lines.push(`  --> ${visible(place)}:${span.line}:${span.column}`);
    if (source.text !== '') lines.push(...excerpt(span, source.originOf(span)));
  }
  if (help) lines.push(`  help: ${help}`);
  return lines;
}

/** The most characters of a line that an excerpt shows, and how many of them may precede the span. */
const WINDOW = 100;
const LEAD = 60;

function excerpt(span: Span, source: Source): string[] {
  const line = source.lineAt(span.start);
  const start = Math.min(Math.max(span.start, line.start), line.end);
  const from = Math.max(line.start, Math.min(start - LEAD, line.end - WINDOW));
  const to = Math.min(line.end, from + WINDOW);
  const end = Math.max(start, Math.min(span.end, to));

  const before = (from > line.start ? '...' : '') + visible(source.text.slice(from, start));
  const marked = visible(source.text.slice(start, end));
  const after = visible(source.text.slice(end, to)) + (to < line.end ? '...' : '');
  const number = String(span.line);
  const carets = ' '.repeat(width(before)) + '^'.repeat(Math.max(1, width(marked)));
  return [`  ${number} | ${before}${marked}${after}`.trimEnd(), `  ${' '.repeat(number.length)} | ${carets}`];
}

/** Text that is safe on a terminal: a tab becomes blanks, and any other invisible character U+FFFD. */
export function visible(text: string): string {
  return text.replaceAll('\t', '    ').replace(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, '\uFFFD');
}

const DOUBLE_WIDTH =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Hangul}\u30A0-\u30FF\p{Emoji_Presentation}]/u;

/** The terminal columns that a text takes. */
function width(text: string): number {
  let columns = 0;
  for (const character of text.replace(/\p{Mn}/gu, '')) columns += DOUBLE_WIDTH.test(character) ? 2 : 1;
  return columns;
}
