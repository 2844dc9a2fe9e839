/** The preprocessor's first pass, which removes C comments and joins a line that ends in a backslash to the next. */
import type { Form } from '../options.js';
import type { Source } from '../source.js';
import { JOINT } from './macros.js';
import { Splicer } from './spliced.js';

/** Strings and the starts of lines are matched so that the scan knows where it is. */
const LANDMARK = /'[^'\n\r]*'|"[^"\n\r]*"|\/\*|\\(?:\r\n?|\n)|!|[\n\r]/g;
const REST_OF_LINE = /[^\n\r]*/y;
/** A "#" in column 6 is a continuation mark. */
export const DIRECTIVE_START = /(?! {5}#)[ \t]*#/y;

function endOf(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

export function withoutComments(source: Source, form: Form | undefined): Source {
  const { text } = source;
  if (!text.includes('/*') && !text.includes('\\')) return source;
  const splicer = new Splicer();
  const lastClosing = text.lastIndexOf('*/');
  let copied = 0;
  let isDirective = false;
  let startsLine = true;
  for (let offset = 0; offset < text.length; ) {
    if (startsLine) isDirective = endOf(DIRECTIVE_START, text, offset) > offset;
    if (startsLine && form === 'fixed' && 'Cc*'.includes(text[offset]))
      offset = endOf(REST_OF_LINE, text, offset);
    LANDMARK.lastIndex = offset;
    const match = LANDMARK.exec(text);
    if (!match) break;
    const { 0: found, index } = match;
    offset = found === '!' && !isDirective ? endOf(REST_OF_LINE, text, index) : index + found.length;
    startsLine = found === '\n' || found === '\r';

    const isComment = found === '/*' && offset <= lastClosing;
    if (isComment) offset = text.indexOf('*/', offset) + 2;
    else if (found[0] !== '\\') continue;
    splicer.copy(source, copied, index);
    if (isComment && isDirective) splicer.replace(source, { start: index, end: offset }, JOINT);
    copied = offset;
  }
  splicer.copy(source, copied, text.length);
  return splicer.finish(source);
}
