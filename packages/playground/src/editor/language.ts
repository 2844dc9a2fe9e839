/** Colours only: what a text means is for the library to say. */
import { StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { classHighlighter } from '@lezer/highlight';
import type { Dialect } from 'formula77';

type Rule = readonly [token: string | null, pattern: RegExp];

const NUMBER = /^(\d+(\.(?![a-z]{2,}\.)\d*)?|\.\d+)([de][+-]?\d+)?(_\w+)?/i;

const FORTRAN: readonly Rule[] = [
  ['comment', /^!.*/],
  ['string', /^('[^']*'?|"[^"]*"?)/],
  ['keyword', /^\.[a-z]+\./i],
  ['number', NUMBER],
  ['keyword', /^(integer|real|double|precision|complex|logical|character|implicit|none)\b/i],
  ['keyword', /^(dimension|parameter|data|function|if|then|else|end|endif|elseif|return)\b/i],
  ['keyword', /^(subroutine|program|module|use|contains|call|entry|common|equivalence|save|external)\b/i],
  ['keyword', /^(do|while|enddo|continue|go ?to|exit|cycle|select|case|stop|write|print|format)\b/i],
  ['labelName', /^[a-z]\w*(?=\s*\()/i],
  [null, /^[a-z]\w*/i],
];

const BASIC: readonly Rule[] = [
  ['comment', /^rem\b.*/i],
  ['string', /^"[^"]*"?/],
  ['number', NUMBER],
  ['keyword', /^(def|dim|option|base|let|end)\b/i],
  ['labelName', /^[a-z]{3}\b/i],
  [null, /^[a-z]\w*\$?/i],
];

/** A comment line of fixed form, and not `C = 1` or `COMPLEX Z`. */
const COMMENT_LINE = /^(\*|c(\s*$|[-*]|\s+[^=\s])).*/i;

export function language(dialect: Dialect, holdsStatements: boolean): Extension {
  const hasCommentLines = holdsStatements && dialect !== 'basic';
  const rules = dialect === 'basic' ? BASIC : FORTRAN;
  const token = (stream: StringStream): string | null => {
    if (hasCommentLines && stream.sol() && stream.match(COMMENT_LINE)) return 'comment';
    for (const [name, pattern] of rules) if (stream.match(pattern)) return name;
    stream.next();
    return null;
  };
  return [StreamLanguage.define({ token }), syntaxHighlighting(classHighlighter)];
}
