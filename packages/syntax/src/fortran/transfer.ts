/** WRITE, PRINT (X3.9-1978 12.8) and PAUSE. Each function starts after the keyword. */
import type { Cursor } from '../cursor.js';
import type { Expression, Statement } from '../tree.js';
import { listItem } from './constructors.js';
import { expression } from './expression.js';
import { pastParentheses } from './lexer.js';
import { unsupportedStatement } from './unsupported.js';

const WRITE = 'WRITE (6, *) X, Y';
/** The specifiers that define a variable or need a file. */
const UNSUPPORTED_SPECIFIER = /[(,](IOSTAT|IOMSG|REC|POS)=/;

/** write = "WRITE" "(" specifier { "," specifier } ")" [ [ "," ] items ] */
export function writeStatement(cursor: Cursor, start: number): Statement {
  const { text } = cursor.code;
  const refused = UNSUPPORTED_SPECIFIER.exec(text.slice(0, pastParentheses(text, cursor.token.from)));
  if (refused) return unsupportedStatement(cursor, `WRITE with ${refused[1]}`, `remove ${refused[1]}`);
  cursor.advance();
  const specifiers = cursor.list(specifier);
  const unit = specifiers.find(({ name }) => name === 'UNIT' || name === undefined);
  if (!unit) cursor.fail('a unit', WRITE);
  cursor.expect(')', WRITE);
  cursor.accept(',');
  return { kind: 'write', unit: unit.value, items: items(cursor), start, end: cursor.end };
}

/** print = "PRINT" format [ "," items ] */
export function printStatement(cursor: Cursor, start: number): Statement {
  if (!cursor.acceptText('*')) expression(cursor, [',']);
  if (!cursor.at('end')) cursor.expect(',', 'PRINT *, X, Y');
  return { kind: 'write', unit: '*', items: items(cursor), start, end: cursor.end };
}

/** pause = "PAUSE" [ expression ]. Nobody is there to resume a row, so this only prints (11.13). */
export function pauseStatement(cursor: Cursor, start: number): Statement {
  return { kind: 'write', unit: '*', items: items(cursor), start, end: cursor.end };
}

/** specifier = [ name "=" ] ( "*" | expression ) */
function specifier(cursor: Cursor): { name: string | undefined; value: Expression | '*' } {
  const name = cursor.at('name') && cursor.peek().kind === '=' ? cursor.advance().value : undefined;
  if (name) cursor.advance();
  return { name, value: cursor.acceptText('*') ? '*' : expression(cursor, [',', ')']) };
}

function items(cursor: Cursor): Expression[] {
  const all = cursor.at('end') ? [] : cursor.list(() => listItem(cursor, [',']));
  cursor.expect('end', WRITE);
  return all;
}
