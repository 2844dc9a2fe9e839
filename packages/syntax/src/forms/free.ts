/** Free form, and the lone expression, which has free form's comments and continuations. */
import { type Code, type LabelledCode, matchAt } from '../code.js';
import * as errors from '../errors.js';
import type { Reporter } from '../reporter.js';
import { linesOf } from '../source.js';
import type { Label } from '../tree.js';
import { CodeBuilder, characterAt, holdsNoCode, labelIn, skipBlanks } from './builder.js';

const LABEL = /[ \t]*\d{1,5}[ \t]+(?=[A-Za-z&])/y;
/** Five blanks and then a mark. */
const FIXED_CONTINUATION = / {5}[^\s0]/y;
/** As a comment this would silently turn `X != 0` into `X`. */
const NOT_EQUAL = /!=(?!=)/y;

/** As a comment this would silently drop the rest of `X**2/2! + X**4/4!`. */
const FACTORIAL = /(?<=[\w).])![ \t]*(?:[-+*/^)<>]|==|\.(?:LT|LE|EQ|NE|GT|GE|AND|OR|N?EQV|XOR)\.)/iy;

export function* freeFormStatements(reporter: Reporter): Generator<LabelledCode> {
  const { text } = reporter.source;
  const builder = new CodeBuilder(text);
  let ampersand: number | undefined;
  let label: Label | undefined;
  for (const { start, end } of linesOf(text)) {
    if (holdsNoCode(text, start, end)) continue;
    let from = ampersand === undefined ? start : resumption(text, start, end);
    for (let isStart = ampersand === undefined; ; isStart = true) {
      const labelEnd = isStart ? from + matchAt(LABEL, text, from).length : from;
      if (isStart) label = labelIn(text, from, labelEnd);
      const stop = addCode(builder, text, labelEnd, end);
      ampersand = text[stop] === '&' ? stop : undefined;
      if (text[stop] === ';') reporter.report(errors.semicolon(), characterAt(stop));
      if (ampersand === undefined && !builder.isEmpty) yield { code: builder.take(), label };
      if (text[stop] !== ';') break;
      from = stop + 1;
    }
  }
  if (ampersand !== undefined) reporter.report(errors.danglingAmpersand(), characterAt(ampersand));
}

/** A lone expression may run over several lines, but no token does. */
export function loneExpression(reporter: Reporter): Code {
  const { text } = reporter.source;
  const builder = new CodeBuilder(text);
  let ampersand: number | undefined;
  for (const { start, end } of linesOf(text)) {
    let from = start;
    if (ampersand !== undefined) from = resumption(text, start, end);
    else if (!builder.isEmpty && matchAt(FIXED_CONTINUATION, text, start)) {
      from = start + 6;
      reporter.report(errors.pastedContinuation(text[from - 1]), characterAt(from - 1));
    }
    if (holdsNoCode(text, start, end)) continue;

    let stop = addCode(builder, text, from, end);
    for (; stop < end; stop = addCode(builder, text, stop + 1, end)) {
      if (text[stop] === ';' || matchAt(NOT_EQUAL, text, stop)) builder.addCharacter(stop);
      else if (matchAt(FACTORIAL, text, stop)) reporter.report(errors.factorial(), characterAt(stop));
      else break;
    }
    ampersand = text[stop] === '&' ? stop : undefined;
    if (ampersand === undefined || !builder.inString) builder.breakLine(end);
  }
  if (ampersand !== undefined) reporter.report(errors.danglingAmpersand(), characterAt(ampersand));
  return builder.take();
}

/** Where a continued statement goes on: after the line's leading `&`, if it has one. */
function resumption(text: string, start: number, end: number): number {
  const first = skipBlanks(text, start, end);
  return text[first] === '&' ? first + 1 : start;
}

/** Adds code up to the line's end, a comment, a `;` or the `&` that continues it, and gives that offset. */
function addCode(builder: CodeBuilder, text: string, start: number, end: number): number {
  let stop = builder.add(start, end);
  for (; text[stop] === '&'; stop = builder.add(stop + 1, end)) {
    if (builder.inString ? skipBlanks(text, stop + 1, end) === end : holdsNoCode(text, stop + 1, end)) break;
    builder.addCharacter(stop);
  }
  return stop;
}
