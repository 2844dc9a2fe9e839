/**
 * The operators of all dialects. They wait on a stack of their own: with a function for each level of
 * precedence, 1,000 parentheses would overflow the call stack.
 */
import type { Cursor } from './cursor.js';
import * as errors from './errors.js';
import { groupsFromRight, NEGATION, precedenceOf, RELATION, SUM, signPrecedence } from './precedence.js';
import type { Token } from './token.js';
import type { BinaryOperator, Expression, UnaryOperator } from './tree.js';

/** An operator that waits for its right operand. */
interface Pending {
  readonly token: Token;
  readonly precedence: number;
  /** Absent for a unary operator. */
  readonly left: Expression | undefined;
  /** What it counts towards the nesting limit. */
  readonly levels: number;
  readonly below: Pending | undefined;
}

export class OperatorStack {
  readonly #cursor: Cursor;
  #top: Pending | undefined;

  constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  /** Consumes the operators that stand where an operand should start. */
  takeUnary(): void {
    const cursor = this.#cursor;
    while (cursor.at('operator')) {
      const top = this.#top;
      const { value } = cursor.token;
      const preceding = top?.precedence ?? 0;
      if (value === '+' || value === '-')
        this.#push(signPrecedence(preceding), undefined, top && !top.left ? 1 : 0);
      else if (value === '.NOT.' && preceding < NEGATION) this.#push(NEGATION, undefined, 0);
      else this.#refuseUnary();
    }
  }

  /** Consumes the binary operator that follows an operand. Where none does, gives the finished expression. */
  takeBinary(primary: Expression): Expression | undefined {
    const cursor = this.#cursor;
    const isBinary = cursor.at('operator') && cursor.token.value !== '.NOT.';
    const precedence = isBinary ? precedenceOf(cursor.token.value as BinaryOperator) : 0;
    if (groupsFromRight(precedence, cursor.reporter.dialect)) {
      this.#push(precedence, primary, this.#chainLevels());
      return undefined;
    }
    let operand = primary;
    for (let top = this.#top; top && top.precedence >= precedence; top = this.#top) {
      operand = this.#pop(top, operand);
      if (precedence === RELATION && top.precedence === RELATION) {
        cursor.complain(errors.chainedRelation());
        operand = cursor.invalidSince(operand.start, [operand]);
      }
    }
    if (!isBinary) return operand;
    this.#push(precedence, operand, 0);
    return undefined;
  }

  /** One `**` is no nesting, but a chain of them is as deep as it is long. */
  #chainLevels(): number {
    const top = this.#top;
    const previous = top?.left ? top : top?.below;
    if (previous?.token.value !== '**') return top?.levels ? 1 : 0;
    return previous.levels === 0 ? 2 : 1;
  }

  #push(precedence: number, left: Expression | undefined, levels: number): void {
    const cursor = this.#cursor;
    if (levels > 0) cursor.reporter.descend(cursor.placeOf(cursor.token), levels);
    this.#top = { token: cursor.advance(), precedence, left, levels, below: this.#top };
  }

  #pop({ token, left, levels, below }: Pending, right: Expression): Expression {
    const { start: operatorStart, end: operatorEnd } = this.#cursor.placeOf(token);
    const { end } = right;
    this.#cursor.reporter.ascend(levels);
    this.#top = below;
    if (left) {
      const operator = token.value as BinaryOperator;
      return { kind: 'binary', operator, left, right, operatorStart, operatorEnd, start: left.start, end };
    }
    const operator = token.value as UnaryOperator;
    if (operator !== '.NOT.' && below && below.precedence >= SUM) this.#refuseSign(below, operatorStart, end);
    return { kind: 'unary', operator, operand: right, start: operatorStart, end };
  }

  #refuseUnary(): void {
    const cursor = this.#cursor;
    const { dialect } = cursor.reporter;
    const before = this.#top && cursor.spelling(this.#top.token);
    const found = cursor.spelling();
    if (before && found === '.NOT.') {
      cursor.complain(errors.notAfterOperator(before, dialect));
      this.#push(NEGATION, undefined, 1);
      return;
    }
    cursor.complain(
      before ? errors.operatorAfterOperator(before, found, dialect) : errors.missingOperand(found),
    );
    cursor.advance();
  }

  /** X3.9-1978 6.1.2 and ECMA-55 8.2 let a sign only start an expression. */
  #refuseSign(preceding: Pending, start: number, end: number): void {
    const cursor = this.#cursor;
    const { dialect, source } = cursor.reporter;
    const strict = dialect === 'basic' ? dialect : 'f77';
    const before = source.text.slice(preceding.left?.start ?? cursor.placeOf(preceding.token).start, start);
    const signed = source.text.slice(start, end);
    const message = errors.signAfterOperator(cursor.spelling(preceding.token), before, signed, strict);
    cursor.reporter.reportUnlessExtended(message, { start, end: start + 1 });
  }
}
