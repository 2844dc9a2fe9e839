/** The lines of a Minimal BASIC program (ECMA-55 5). */
import { matchAt, placeOf, verbatim } from '../code.js';
import { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type { Reporter } from '../reporter.js';
import { linesOf, type Range } from '../source.js';
import type { Block, Statement } from '../tree.js';
import { basicToken } from './lexer.js';
import { defStatement, dimStatement, letStatement, optionStatement } from './statement.js';

const BLANKS = /[ \t]*/y;
const DIGITS = /\d*/y;
const KEYWORD =
  /LET|DEF|DIM|OPTION|REM|END|GO *TO|GO *SUB|RETURN|IF|ON|STOP|FOR|NEXT|PRINT|INPUT|READ|DATA|RESTORE|RANDOMIZE/iy;
const ASSIGNMENT = /^[A-Z]\w*\$?[ \t]*(?:=|\(.*=)/i;

const READERS = new Map([
  ['LET', letStatement],
  ['DEF', defStatement],
  ['DIM', dimStatement],
  ['OPTION', optionStatement],
]);

export function basicBlock(reporter: Reporter): Block {
  const { text } = reporter.source;
  const body: Statement[] = [];
  let previousNumber = 0;
  let hasEnded = false;
  for (const line of linesOf(text)) {
    const numberStart = pastMatch(BLANKS, text, line.start);
    if (numberStart === line.end) continue;
    const numberEnd = pastMatch(DIGITS, text, numberStart);
    if (numberEnd > numberStart) {
      previousNumber = lineNumber(reporter, { start: numberStart, end: numberEnd }, previousNumber);
    }

    const start = pastMatch(BLANKS, text, numberEnd);
    const end = start + text.slice(start, line.end).trimEnd().length;
    const cursor = new Cursor(verbatim(text, { start, end }), basicToken, reporter);
    if (hasEnded) reporter.report(errors.afterEnd(), { start, end });
    const keyword = takeKeyword(cursor, numberEnd > numberStart && start === numberEnd);
    hasEnded = keyword === 'END';
    if (hasEnded) cursor.attempt(() => cursor.expect('end', 'END'));
    else if (keyword !== 'REM') body.push(statement(cursor, keyword) ?? cursor.invalidStatement());
  }
  return { kind: 'block', body, functions: [] };
}

function pastMatch(pattern: RegExp, text: string, index: number): number {
  return index + matchAt(pattern, text, index).length;
}

/** Gives the number that the next must exceed. */
function lineNumber(reporter: Reporter, place: Range, previous: number): number {
  const digits = reporter.source.text.slice(place.start, place.end);
  const number = Number(digits);
  if (digits.length > 4 || number === 0) {
    reporter.report(errors.lineNumberRange(), place);
    return previous;
  }
  if (number <= previous) reporter.report(errors.lineNumberOrder(previous), place);
  return number;
}

/** Consumes the statement's keyword, if it has one, and gives it in upper case with single blanks. */
function takeKeyword(cursor: Cursor, touchesNumber: boolean): string | undefined {
  const { text } = cursor.code;
  const written = matchAt(KEYWORD, text, 0);
  if (written === '') return undefined;
  const keyword = written.toUpperCase().replace(/^GO */, 'GO ');
  const touchesNext = /[^ \t]/.test(text.charAt(written.length));
  // `DEPTH = 1` and `FORCE = 1` are assignments without LET.
  if (touchesNext && keyword !== 'LET' && keyword !== 'DEF' && ASSIGNMENT.test(text)) return undefined;

  cursor.moveTo(written.length);
  const isSupported = READERS.has(keyword) || keyword === 'REM' || keyword === 'END';
  if (isSupported && (touchesNumber || touchesNext)) {
    cursor.reportSince(cursor.code.offsets[0], errors.keywordSpacing(keyword));
  }
  return keyword;
}

function statement(cursor: Cursor, keyword: string | undefined): Statement | undefined {
  const { reporter, code } = cursor;
  const place = placeOf(code);
  if (keyword === undefined) {
    cursor.refuseStatement(ASSIGNMENT.test(code.text) ? errors.missingLet() : errors.notABasicStatement());
    return undefined;
  }
  const read = READERS.get(keyword);
  if (read) return cursor.attempt(() => read(cursor, place.start));
  const help = 'a block holds only LET, DEF, DIM, OPTION BASE, REM and END';
  reporter.report(errors.unsupported(keyword, reporter.lineOf(place.start), help), place);
  return undefined;
}
