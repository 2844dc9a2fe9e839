import { type Code, hasTooManyOperators, placeOf } from './code.js';
import { expected, type Message, strayCharacter, tooManyOperators } from './errors.js';
import type { Reporter } from './reporter.js';
import type { Range } from './source.js';
import type { Lexer, Token, TokenKind } from './token.js';
import type { Expression, Invalid, InvalidStatement, Name } from './tree.js';

/** Ends the reading of one statement, whose error has been reported. */
const ABANDONED = new Error('the statement was given up');

/** Sets of the indices at which parentheses open. */
export interface ParenthesisKinds {
  /** Those that hold one colon and no comma, as a substring's do. */
  readonly ranges: ReadonlySet<number>;
  /** Those that hold an "=", as an implied DO's do. */
  readonly lists: ReadonlySet<number>;
}

/** A parser's position in one statement or lone expression. */
export class Cursor {
  readonly code: Code;
  readonly reporter: Reporter;
  readonly #lexer: Lexer;
  /** The next token, not yet consumed. */
  token: Token;
  /** What Fortran's parentheses hold, once that has been asked. */
  parentheses: ParenthesisKinds | undefined;
  /** The index just past what has been consumed. */
  #consumed = 0;
  /** An error at or before this index only follows from an earlier one. */
  #quietThrough = -1;
  #lastReported: Token | undefined;

  constructor(code: Code, lexer: Lexer, reporter: Reporter) {
    if (hasTooManyOperators(code)) reporter.stop(tooManyOperators(), placeOf(code, 0, 1));
    this.code = code;
    this.reporter = reporter;
    this.#lexer = lexer;
    this.token = lexer(code.text, 0, reporter.dialect);
  }

  /** Where the next token starts in the original text. */
  get start(): number {
    return this.code.offsets[this.token.from];
  }

  /** Where what has been consumed ends in the original text. */
  get end(): number {
    return this.#consumed === 0 ? this.code.offsets[0] : this.code.offsets[this.#consumed - 1] + 1;
  }

  placeOf(token: Token): Range {
    return placeOf(this.code, token.from, token.to);
  }

  /** A token as it was written. */
  spelling(token: Token = this.token): string {
    return this.code.text.slice(token.from, token.to);
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  atOperator(operator: string): boolean {
    return this.token.kind === 'operator' && this.token.value === operator;
  }

  /** The token after the next. */
  peek(): Token {
    return this.#lexer(this.code.text, this.token.to, this.reporter.dialect);
  }

  advance(): Token {
    const { token } = this;
    this.moveTo(token.to);
    if (token.problem) this.#reportProblem(token);
    if (token.kind === 'invalid') this.hush();
    return token;
  }

  /** Consumes the characters before `index`, whatever tokens they would make. */
  moveTo(index: number): void {
    this.#consumed = index;
    this.token = this.#lexer(this.code.text, index, this.reporter.dialect);
  }

  accept(kind: TokenKind): boolean {
    if (this.token.kind !== kind) return false;
    this.advance();
    return true;
  }

  /** Consumes these very characters: a Fortran keyword runs straight into what follows it. */
  acceptText(text: string): boolean {
    if (!this.code.text.startsWith(text, this.token.from)) return false;
    this.moveTo(this.token.from + text.length);
    return true;
  }

  /** Consumes the next token, which is known to be a name. */
  takeName(): Name {
    const { start } = this;
    return { kind: 'name', name: this.advance().value, start, end: this.end };
  }

  /** Reports an error about what was consumed since `start`. */
  reportSince(start: number, message: Message): void {
    this.reporter.report(message, { start, end: this.end });
  }

  /** Reports that the next token is out of place, unless that follows from an earlier error. */
  complain(message: Message, place: Range = this.placeOf(this.token)): void {
    if (this.at('invalid')) this.#reportProblem(this.token);
    else if (this.token.from > this.#quietThrough) this.reporter.report(message, place);
    this.hush();
  }

  /** Holds back any complaint about the next token. */
  hush(): void {
    this.#quietThrough = this.token.from;
  }

  /** Gives up the statement, as the next token is not `what` it needs. `example` shows the right form. */
  fail(what: string, example: string): never {
    this.complain(expected(what, this.spelling(), `write it as in ${example}`));
    throw ABANDONED;
  }

  expect(kind: TokenKind, example: string): void {
    if (!this.accept(kind)) this.fail(kind === 'end' ? 'the end of the statement' : `"${kind}"`, example);
  }

  expectName(example: string): Name {
    return this.at('name') ? this.takeName() : this.fail('a name', example);
  }

  /** item { "," item } */
  list<Item>(item: (cursor: Cursor) => Item): Item[] {
    const items = [item(this)];
    while (this.accept(',')) items.push(item(this));
    return items;
  }

  /** What `read` gives, or nothing if it gave up. */
  attempt<Result>(read: (cursor: Cursor) => Result): Result | undefined {
    const { depth } = this.reporter;
    try {
      return read(this);
    } catch (error) {
      if (error !== ABANDONED) throw error;
      this.reporter.ascend(this.reporter.depth - depth);
      return undefined;
    }
  }

  /** What was consumed since `start`, as an expression whose error has been reported. */
  invalidSince(start: number, parts: readonly Expression[]): Invalid {
    return { kind: 'invalid', parts, start, end: this.end };
  }

  /** Reports code that is no statement. A blank of another kind, as web pages have, is the likeliest cause. */
  refuseStatement(message: Message): void {
    const index = this.code.text.search(/[^\S \t]/);
    if (index < 0) this.reporter.report(message, placeOf(this.code));
    else this.reporter.report(strayCharacter(this.code.text[index]), placeOf(this.code, index, index + 1));
  }

  /** The whole statement, as one that could not be read. */
  invalidStatement(): InvalidStatement {
    const place = placeOf(this.code);
    // The original still has the blanks that set a keyword apart from a name.
    const words = this.reporter.source.text.slice(place.start, place.end).match(/[A-Z]\w*\$?/gi) ?? [];
    return { kind: 'invalid', names: [...new Set(words.map((word) => word.toUpperCase()))], ...place };
  }

  #reportProblem(token: Token): void {
    if (token.problem && token !== this.#lastReported)
      this.reporter.report(token.problem, this.placeOf(token));
    this.#lastReported = token;
  }
}
