/** The FUNCTION statement (X3.9-1978 15.5.1). */
import { matchAt } from '../code.js';
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type { FunctionSubprogram, TypeSpecifier } from '../tree.js';
import { pastParentheses } from './lexer.js';
import { typeSpecifier } from './type-statement.js';

export type Header = Omit<FunctionSubprogram, 'body'>;

const EXAMPLE = 'REAL FUNCTION F(X, Y)';
const PREFIXES = /(?:PURE|ELEMENTAL|RECURSIVE)*/y;
const TYPE = /(?:INTEGER|REAL|DOUBLEPRECISION|(?:DOUBLE)?COMPLEX|LOGICAL|CHARACTER)(?:\*\d*)?/y;
const NAME_AND_DUMMIES = /[A-Z]\w*\((?:[A-Z)])/y;

/**
 * Whether a statement that is no assignment opens a FUNCTION. Without blanks `REAL FUNCTIONS(N)` might, but
 * where a declaration could have given N a value, it does so only with a blank after FUNCTION.
 */
export function isHeader({ code: { text, offsets } }: Cursor, startsUnit: boolean): boolean {
  let index = matchAt(PREFIXES, text, 0).length;
  const type = matchAt(TYPE, text, index);
  index += type.length;
  if (type !== '' && text[index] === '(') index = pastParentheses(text, index);
  index += matchAt(PREFIXES, text, index).length;
  if (!text.startsWith('FUNCTION', index)) return false;
  if (type === '' || !text.startsWith(type)) return true;

  const name = index + 'FUNCTION'.length;
  const hasBlank = offsets[name] > offsets[name - 1] + 1;
  return matchAt(NAME_AND_DUMMIES, text, name) !== '' && (startsUnit || hasBlank);
}

/** header = { prefix | type-specifier } "FUNCTION" name "(" [ name { "," name } ] ")" [ "RESULT(" name ")" ] */
export function header(cursor: Cursor): Header {
  const { start } = cursor;
  const before = prefixes(cursor);
  const type: TypeSpecifier | undefined = typeSpecifier(cursor);
  const after = prefixes(cursor);
  if (!cursor.acceptText('FUNCTION')) cursor.fail('FUNCTION', EXAMPLE);
  const name = cursor.expectName(EXAMPLE);
  cursor.expect('(', EXAMPLE);
  const parameters = cursor.at(')') ? [] : cursor.list(() => cursor.expectName(EXAMPLE));
  cursor.expect(')', EXAMPLE);
  const result = resultClause(cursor);
  cursor.expect('end', EXAMPLE);
  return {
    name,
    ...(type && { type }),
    prefixes: [...before, ...after],
    parameters,
    ...result,
    start,
    end: cursor.end,
  };
}

/** prefix = "PURE" | "ELEMENTAL" */
function prefixes(cursor: Cursor): Header['prefixes'] {
  const found: ('PURE' | 'ELEMENTAL')[] = [];
  for (;;) {
    const { start } = cursor;
    const prefix = (['PURE', 'ELEMENTAL', 'RECURSIVE'] as const).find((word) => cursor.acceptText(word));
    if (!prefix) return found;
    if (prefix === 'RECURSIVE') {
      const line = cursor.reporter.lineOf(start);
      cursor.reportSince(start, errors.unsupported(prefix, line, 'remove it: no function may call itself'));
    } else {
      cursor.reportSince(start, errors.extension(prefix, 'remove it'));
      found.push(prefix);
    }
  }
}

function resultClause(cursor: Cursor): Pick<Header, 'result'> {
  const { start } = cursor;
  if (!cursor.acceptText('RESULT(')) return {};
  const example = 'FUNCTION F(X) RESULT(Y)';
  const result = cursor.expectName(example);
  cursor.expect(')', example);
  cursor.reportSince(start, errors.extension('RESULT', "assign to the function's own name"));
  return { result };
}
