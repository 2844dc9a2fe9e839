/** Replaces INCLUDE lines by their files and, where it is asked for, runs the preprocessor. */
import { matchAt } from '../code.js';
import { extension, type Message } from '../errors.js';
import { absentInclude } from '../fortran/messages.js';
import { MAX_EXPANSION_DEPTH, MAX_SOURCE_LENGTH } from '../limits.js';
import type { Form } from '../options.js';
import type { Finding } from '../reporter.js';
import { linesOf, type Range, type Source } from '../source.js';
import { DIRECTIVE_START, withoutComments } from './comments.js';
import { isTrue } from './condition.js';
import { Conditionals } from './conditionals.js';
import { JOINT, Macros } from './macros.js';
import * as messages from './messages.js';
import type { Shelf } from './shelf.js';
import { Splicer } from './spliced.js';

export interface Expanded {
  readonly source: Source;
  /** With offsets into that source. */
  readonly findings: readonly Finding[];
}

export interface ExpandOptions {
  readonly form: Form | undefined;
  /** The macros to start with. Without them the preprocessor is off. */
  readonly defines: Readonly<Record<string, string>> | undefined;
}

/** A comment or a sequence field may follow the name. */
const INCLUDE_LINE = /^[ \t]*INCLUDE[ \t]*(['"])([^'"]+)\1[ \t]*(?:!.*|\w{1,8} *)?$/i;
/** A file that has been through a preprocessor holds these, as in `# 12 "a.F90" 2`. */
const LINE_MARKER = /^# \d+ "/;
const MAY_CHANGE = /^(?:[ \t]*INCLUDE|# \d+ ")/im;
const INCLUDE = extension('INCLUDE', 'put the text of the file in its place');
const PREPROCESSOR: Message = { ...extension('a preprocessor', 'run one first'), isGeneral: true };
/** The reference for values is gfortran, so a source takes the branches that it has for that compiler. */
const PREDEFINED = ['__GFORTRAN__ 1', '__GNUC__ 12'];
const IGNORED_DIRECTIVES = /^(?:|\d+|line|pragma|ident|warning)$/;
/** What including a file, and each of its lines, costs besides the text, in characters. */
const FILE_COST = 512;
const LINE_COST = 24;

export function expand(source: Source, shelf: Shelf, options: ExpandOptions): Expanded {
  const isPlain = !options.defines && !MAY_CHANGE.test(source.text);
  if (isPlain || source.text.length > MAX_SOURCE_LENGTH) return { source, findings: [] };
  return new Expander(shelf, options.form).run(source, options.defines);
}

/** One line of a file, and how the file is being read. */
interface Line extends Range {
  readonly source: Source;
  readonly text: string;
  /** How many files are including it. */
  readonly depth: number;
}

class Expander {
  readonly #shelf: Shelf;
  readonly #form: Form | undefined;
  readonly #macros: Macros;
  readonly #splicer = new Splicer();
  readonly #findings: Finding[] = [];
  /** What is left of this one file's share of the work. */
  #allowance = 4 * MAX_SOURCE_LENGTH;
  #hasDirective = false;
  #hasStopped = false;

  constructor(shelf: Shelf, form: Form | undefined) {
    this.#shelf = shelf;
    this.#form = form;
    this.#macros = new Macros((characters) => this.#spend(characters));
  }

  run(source: Source, defines: ExpandOptions['defines']): Expanded {
    const given = Object.entries(defines ?? {}).map(([name, text]) => `${name} ${text}`);
    for (const definition of [...PREDEFINED, ...given]) {
      this.#attempt({ source, start: 0, end: 0, text: '', depth: 0 }, () => this.#macros.define(definition));
    }
    this.#file(source, defines !== undefined, 0);
    return { source: this.#splicer.finish(source), findings: this.#findings };
  }

  #file(original: Source, isPreprocessed: boolean, depth: number): void {
    if (depth > MAX_EXPANSION_DEPTH) throw new messages.Refusal(messages.expandedTooDeeply());
    if (depth > 0) this.#spend(original.text.length + FILE_COST);
    const source = isPreprocessed ? withoutComments(original, this.#form) : original;
    const conditionals = new Conditionals<Line>();
    for (const { start, end } of linesOf(source.text)) {
      if (this.#hasStopped) return;
      const line = { source, start, end, text: source.text.slice(start, end), depth };
      this.#attempt(line, () => {
        if (depth > 0) this.#spend(LINE_COST);
        if (isPreprocessed && matchAt(DIRECTIVE_START, line.text, 0)) this.#directive(line, conditionals);
        else if (conditionals.isTaken) this.#code(line, isPreprocessed);
      });
    }
    if (conditionals.unclosed) this.#report(messages.withoutEndif(), conditionals.unclosed);
  }

  #code(line: Line, isPreprocessed: boolean): void {
    const { source, start, text } = line;
    if (LINE_MARKER.test(text)) return;
    const name = INCLUDE_LINE.exec(text)?.[2];
    const included = name && this.#shelf.take(name, source);
    if (included) {
      this.#report(INCLUDE, line);
      this.#file(included, false, line.depth + 1);
      return;
    }
    if (isPreprocessed) this.#macros.place = () => source.span(start, start);
    const isComment = this.#form === 'fixed' && /^[Cc*]/.test(text);
    const replacements = isPreprocessed && !isComment ? this.#macros.replacementsIn(text) : [];
    let copied = start;
    for (const replacement of replacements) {
      const range = { start: start + replacement.start, end: start + replacement.end };
      this.#splicer.copy(source, copied, range.start);
      this.#splicer.replace(source, range, replacement.text);
      copied = range.end;
    }
    this.#splicer.copy(source, copied, line.end);
    this.#endLine(line);
    if (this.#splicer.length > MAX_SOURCE_LENGTH) throw new messages.Refusal(messages.expandedTooFar());
  }

  #directive(line: Line, conditionals: Conditionals<Line>): void {
    const [head, name] = /^\s*#\s*(\w*)/.exec(line.text) as RegExpExecArray;
    const definition = line.text.slice(head.length).trim();
    const rest = definition.replaceAll(JOINT, ' ').trim();
    if (!this.#hasDirective) this.#report(PREPROCESSOR, line);
    this.#hasDirective = true;
    const macro = (): string => macroName(name, rest);
    if (name === 'if') conditionals.open(line, () => isTrue(this.#macros.inDirective(rest)));
    else if (name === 'ifdef') conditionals.open(line, () => this.#macros.has(macro()));
    else if (name === 'ifndef') conditionals.open(line, () => !this.#macros.has(macro()));
    else if (name === 'elif') conditionals.branch(name, () => isTrue(this.#macros.inDirective(rest)));
    else if (name === 'else') conditionals.branch(name, () => true);
    else if (name === 'endif') conditionals.close();
    else if (!conditionals.isTaken) return;
    else if (name === 'define') this.#macros.define(definition);
    else if (name === 'undef') this.#macros.undefine(macro());
    else if (name === 'include') this.#include(line, rest);
    else if (name === 'error') this.#report(messages.errorDirective(rest), line);
    else if (!IGNORED_DIRECTIVES.test(name)) this.#report(messages.unknownDirective(name), line);
  }

  #include(line: Line, rest: string): void {
    const written = /^["<]/.test(rest) ? rest : this.#macros.inDirective(rest);
    const name = /^["<]([^">]+)[">]/.exec(written)?.[1];
    if (name === undefined) throw new messages.Refusal(messages.malformed('include', '#include "kinds.h"'));
    const included = this.#shelf.take(name, line.source);
    if (included) this.#file(included, true, line.depth + 1);
    else {
      const message = absentInclude('#include', name, line.source.span(line.start, line.end).line);
      this.#report({ ...message, isGeneral: true }, line);
    }
  }

  #attempt(line: Line, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof messages.Refusal)) throw error;
      this.#report(error.reason, line);
    }
  }

  /** A blank line stands for the one that is reported, so that the finding has a place in the result. */
  #report(message: Message, line: Line): void {
    if (this.#hasStopped) return;
    const start = this.#splicer.length;
    this.#splicer.replace(line.source, line, '\n');
    this.#findings.push({ message, start, end: start + 1 });
    this.#hasStopped = message.code === 'limit';
  }

  #endLine({ source, end }: Line): void {
    this.#splicer.replace(source, { start: end, end }, '\n');
  }

  #spend(characters: number): void {
    this.#allowance -= characters;
    if (this.#allowance < 0) throw new messages.Refusal(messages.expandedTooFar());
    this.#shelf.spend(characters);
  }
}

function macroName(directive: string, text: string): string {
  const name = /^[A-Z_]\w*/i.exec(text)?.[0];
  if (name === undefined) throw new messages.Refusal(messages.malformed(directive, `#${directive} DOUBLE`));
  return name;
}
