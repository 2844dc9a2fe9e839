/** Macros, replaced as in the traditional mode of the C preprocessor, which is gfortran's. */
import { MAX_EXPANSION_DEPTH } from '../limits.js';
import type { Range, Span } from '../source.js';
import { expandedTooDeeply, macroArguments, malformed, Refusal } from './messages.js';

interface Macro {
  /** Absent where the macro takes no parentheses. */
  readonly parameters?: readonly string[];
  readonly body: string;
}

/** The use of a macro in a line, and what it becomes. */
export interface Replacement extends Range {
  readonly text: string;
}

/** Stands in a definition for a comment, which parts two words until the arguments are in and then joins them. */
export const JOINT = '\0';

const DEFINITION = /^([A-Z_]\w*)(?:\(([\w\s,]*)\)|(?!\())(.*)$/is;
const WORD_OR_STRING = /'[^']*'?|"[^"]*"?|\w+|!/g;
const ARGUMENT_STRUCTURE = /'[^']*'|"[^"]*"|[(),]/g;
const DEFINED = /\bdefined\b\s*(?:\(\s*(\w+)\s*\)|(\w+))/g;
/** What replacing one word costs besides its text, in characters. */
const WORD_COST = 32;

export class Macros {
  /** Where the line in hand lies, for `__FILE__` and `__LINE__`. */
  place: (() => Span) | undefined;
  readonly #macros = new Map<string, Macro>();
  /** Those being replaced, which stand for themselves meanwhile. */
  readonly #active = new Set<string>();
  readonly #spend: (characters: number) => void;

  /** `spend` throws once too much work has been done. */
  constructor(spend: (characters: number) => void) {
    this.#spend = spend;
  }

  /** `text` is what follows #define. */
  define(text: string): void {
    const [, name, listed, body] = DEFINITION.exec(text) ?? [];
    if (name === undefined) throw new Refusal(malformed('define', '#define SQUARE(X) ((X)**2)'));
    const parameters = listed?.split(',').map((parameter) => parameter.trim());
    const joined = body.split('##').map((part) => part.trim());
    this.#macros.set(name, { parameters, body: joined.join(JOINT) });
  }

  undefine(name: string): void {
    this.#macros.delete(name);
  }

  has(name: string): boolean {
    return this.#macros.has(name);
  }

  /** The uses of macros in a line of Fortran, up to its comment. */
  replacementsIn(line: string): Replacement[] {
    this.#active.clear();
    return this.#replacements(line, 0, true);
  }

  /** What follows #if or #include, with its macros replaced. */
  inDirective(text: string): string {
    this.#active.clear();
    return this.#expand(
      text.replace(DEFINED, (_, inner, bare) => (this.has(inner ?? bare) ? '1' : '0')),
      0,
    );
  }

  #expand(text: string, depth: number): string {
    if (depth > MAX_EXPANSION_DEPTH) throw new Refusal(expandedTooDeeply());
    this.#spend(text.length + WORD_COST);
    let result = '';
    let copied = 0;
    for (const { start, end, text: replaced } of this.#replacements(text, depth, false)) {
      result += text.slice(copied, start) + replaced;
      copied = end;
    }
    return result + text.slice(copied);
  }

  #replacements(text: string, depth: number, hasComments: boolean): Replacement[] {
    const found: Replacement[] = [];
    for (let match = search(WORD_OR_STRING, text, 0); match && !(hasComments && match[0] === '!'); ) {
      const replacement = this.#replace(text, match[0], match.index, depth);
      if (replacement) found.push(replacement);
      match = search(WORD_OR_STRING, text, replacement?.end ?? match.index + match[0].length);
    }
    return found;
  }

  #placeMacro(name: string): Macro | undefined {
    if ((name !== '__FILE__' && name !== '__LINE__') || this.place === undefined) return undefined;
    const { file = '', line } = this.place();
    // Without its folders, so that a result does not depend on where the file lies.
    const bareName = (file.split(/[/\\]/).at(-1) as string).replace(/[^\w.+-]/g, '_');
    return { body: name === '__LINE__' ? String(line) : `'${bareName}'` };
  }

  #replace(text: string, name: string, start: number, depth: number): Replacement | undefined {
    const macro = this.#macros.get(name) ?? this.#placeMacro(name);
    if (!macro || this.#active.has(name)) return undefined;
    let { body } = macro;
    let end = start + name.length;
    if (macro.parameters) {
      while (text[end] === ' ' || text[end] === '\t') end++;
      if (text[end] !== '(') return undefined;
      const given = argumentsAt(text, end);
      if (given?.args.length !== macro.parameters.length) {
        throw new Refusal(macroArguments(name, macro.parameters.filter((each) => each !== '').length));
      }
      end = given.end;
      body = this.#substitute(macro.body, macro.parameters, given.args, depth);
    }
    this.#active.add(name);
    const replaced = this.#expand(body.replaceAll(JOINT, ''), depth + 1);
    this.#active.delete(name);
    return { start, end, text: replaced };
  }

  /** In this mode a parameter is replaced inside strings too. */
  #substitute(body: string, parameters: readonly string[], args: readonly string[], depth: number): string {
    const values = new Map(parameters.map((name, index) => [name, this.#expand(args[index], depth + 1)]));
    return body.replace(/\w+/g, (word) => {
      const value = values.get(word) ?? word;
      this.#spend(value.length + WORD_COST);
      return value;
    });
  }
}

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

/** The arguments in the parentheses that open at `opening`, and where those end. */
function argumentsAt(text: string, opening: number): { args: string[]; end: number } | undefined {
  const args: string[] = [];
  let from = opening + 1;
  let depth = 0;
  for (let match = search(ARGUMENT_STRUCTURE, text, from); match; match = ARGUMENT_STRUCTURE.exec(text)) {
    const { 0: found, index } = match;
    if (depth === 0 && (found === ',' || found === ')')) {
      args.push(text.slice(from, index).trim());
      from = index + 1;
      if (found === ')') return { args, end: from };
    } else if (found === '(') depth++;
    else if (found === ')') depth--;
  }
  return undefined;
}
