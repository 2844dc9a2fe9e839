/** The statements that open and close program units (X3.9-1978 14 to 16), and ENTRY. */
import { type Code, hasBlankBefore, matchAt, placeOf } from '../code.js';
import type { Cursor } from '../cursor.js';
import * as errors from '../errors.js';
import type { FunctionSubprogram, Name, Statement } from '../tree.js';
import { pastParentheses } from './lexer.js';
import type { Header, Read, Surroundings, UnitStart } from './markers.js';
import { genericName } from './modules.js';
import { typeSpecifier } from './type-specifier.js';

const FUNCTION = 'REAL FUNCTION F(X, Y)';
const SUBROUTINE = 'SUBROUTINE S(X, Y)';
const PREFIX_WORDS = ['PURE', 'IMPURE', 'ELEMENTAL', 'RECURSIVE', 'NON_RECURSIVE', 'MODULE'] as const;
const PREFIXES = new RegExp(`(?:${PREFIX_WORDS.join('|')})*`, 'y');
const TYPE =
  /(?:INTEGER|REAL|DOUBLEPRECISION|(?:DOUBLE)?COMPLEX|LOGICAL|CHARACTER|(?:TYPE|CLASS)(?=\())(?:\*\d*)?/y;
const FUNCTION_AND_NAME = /FUNCTION[A-Z]/;
const NAME_AND_DUMMIES = /[A-Z]\w*\((?:[A-Z)])/y;

/**
 * Whether a statement that is no assignment opens a routine. Without blanks `REAL FUNCTIONS(N)` might, but
 * where a declaration could have given N a value, it does so only with a blank after FUNCTION.
 */
export function isHeader(code: Code, { startsUnit, part }: Surroundings): boolean {
  const { text } = code;
  if (part === 'body' && text.startsWith('MODULE')) return false;
  if (part === 'contains' && !text.startsWith('END') && FUNCTION_AND_NAME.test(text)) return true;
  let index = matchAt(PREFIXES, text, 0).length;
  if (text.startsWith('SUBROUTINE', index)) return true;
  const type = matchAt(TYPE, text, index);
  index += type.length;
  if (type !== '' && text[index] === '(') index = pastParentheses(text, index);
  index += matchAt(PREFIXES, text, index).length;
  if (!text.startsWith('FUNCTION', index)) return false;
  if (type === '' || !text.startsWith(type)) return true;

  const name = index + 'FUNCTION'.length;
  return matchAt(NAME_AND_DUMMIES, text, name) !== '' && (startsUnit || hasBlankBefore(code, name));
}

/** header = { prefix | type-specifier } ( "FUNCTION" | "SUBROUTINE" ) name [ dummies ] { suffix } */
export function routineHeader(cursor: Cursor): UnitStart {
  const place = placeOf(cursor.code);
  const before = prefixes(cursor);
  const type = cursor.attempt(typeSpecifier);
  const words = [...before, ...prefixes(cursor)];
  const keyword = cursor.acceptText('SUBROUTINE') ? 'SUBROUTINE' : 'FUNCTION';
  const example = keyword === 'FUNCTION' ? FUNCTION : SUBROUTINE;
  if (keyword === 'FUNCTION' && !cursor.acceptText(keyword)) {
    cursor.attempt(() => cursor.fail('a type or FUNCTION', example));
    cursor.moveTo(cursor.code.text.indexOf(keyword) + keyword.length);
  }
  const name = cursor.attempt(() => cursor.expectName(example));
  if (!name) return { kind: 'unit', keyword, invalid: cursor.invalidStatement(), ...place };

  // What can be read of a header with an error still gives the routine a name, by which it answers for that.
  const parameters: (Name | '*')[] = [];
  const rest = cursor.attempt(() => dummiesAndSuffixes(cursor, parameters, keyword, example));
  const shared = {
    name,
    prefixes: words.filter((word) => word === 'PURE' || word === 'ELEMENTAL'),
    ...(words.includes('RECURSIVE') && { isRecursive: true as const }),
    ...place,
  };
  const names = parameters.filter((each) => each !== '*');
  const header: Header =
    keyword === 'FUNCTION'
      ? { kind: 'function', ...shared, ...(type && { type }), parameters: names, ...rest }
      : { kind: 'subroutine', ...shared, parameters };
  return { kind: 'unit', keyword, header, ...(!rest && { invalid: cursor.invalidStatement() }), ...place };
}

function prefixes(cursor: Cursor): (typeof PREFIX_WORDS)[number][] {
  const found: (typeof PREFIX_WORDS)[number][] = [];
  for (;;) {
    const { start } = cursor;
    const prefix = PREFIX_WORDS.find((word) => cursor.acceptText(word));
    if (!prefix) return found;
    cursor.reportSince(start, errors.extension(prefix, 'remove it'));
    found.push(prefix);
  }
}

/** dummies = "(" [ dummy { "," dummy } ] ")", and suffix = "RESULT(" name ")" | "BIND(" ... ")" */
function dummiesAndSuffixes(
  cursor: Cursor,
  parameters: (Name | '*')[],
  keyword: 'FUNCTION' | 'SUBROUTINE' | 'ENTRY',
  example: string,
): Pick<FunctionSubprogram, 'result'> {
  if (keyword === 'FUNCTION' || cursor.at('(')) {
    cursor.expect('(', example);
    for (let more = !cursor.at(')'); more; more = cursor.accept(',')) {
      parameters.push(keyword !== 'FUNCTION' && cursor.acceptText('*') ? '*' : cursor.expectName(example));
    }
    cursor.expect(')', example);
  }
  skipBinding(cursor);
  const result = keyword === 'SUBROUTINE' ? {} : resultClause(cursor);
  skipBinding(cursor);
  cursor.expect('end', example);
  return result;
}

function skipBinding(cursor: Cursor): void {
  const { start, code, token } = cursor;
  if (!code.text.startsWith('BIND(', token.from)) return;
  cursor.moveTo(pastParentheses(code.text, token.to));
  cursor.reportSince(start, errors.extension('BIND', 'remove it'));
}

function resultClause(cursor: Cursor): Pick<FunctionSubprogram, 'result'> {
  const { start } = cursor;
  if (!cursor.acceptText('RESULT(')) return {};
  const example = 'FUNCTION F(X) RESULT(Y)';
  const result = cursor.expectName(example);
  cursor.expect(')', example);
  cursor.reportSince(start, errors.extension('RESULT', "assign to the function's own name"));
  return { result };
}

/** entry = "ENTRY" name [ dummies ] { suffix } */
export function entryStatement(cursor: Cursor, start: number): Statement {
  const name = cursor.takeName();
  const parameters: (Name | '*')[] = [];
  const result = dummiesAndSuffixes(cursor, parameters, 'ENTRY', 'ENTRY G(X, Y)');
  return { kind: 'entry', name, parameters, ...result, start, end: cursor.end };
}

function unitStart(keyword: string, header: Header): UnitStart {
  return { kind: 'unit', keyword, header, start: header.start, end: header.end };
}

/** program = "PROGRAM" name */
export function program(cursor: Cursor, start: number): Read {
  const name = cursor.takeName();
  cursor.attempt(() => cursor.expect('end', 'PROGRAM MAIN'));
  return unitStart('PROGRAM', { kind: 'program', name, start, end: cursor.end });
}

/** block-data = "BLOCKDATA" [ name ] */
export function blockData(cursor: Cursor, start: number): Read {
  const named = cursor.at('name') && { name: cursor.takeName() };
  return unitStart('BLOCK DATA', { kind: 'block-data', ...named, start, end: cursor.end });
}

/** module = "MODULE" name */
export function moduleStatement(cursor: Cursor, start: number): Read {
  return unitStart('MODULE', { kind: 'module', name: cursor.takeName(), start, end: cursor.end });
}

export const UNIT_KEYWORDS = [
  'FUNCTION',
  'SUBROUTINE',
  'PROGRAM',
  'MODULE',
  'BLOCK DATA',
  'SUBMODULE',
  'PROCEDURE',
];
const CONSTRUCT_KEYWORDS = ['IF', 'DO', 'SELECT', 'WHERE', 'FORALL', 'BLOCK', 'ASSOCIATE', 'CRITICAL'];
const DEFINITION_KEYWORDS = ['INTERFACE', 'TYPE', 'ENUM', 'STRUCTURE'];
/** BLOCK DATA comes before BLOCK. */
const END_KEYWORDS = [...UNIT_KEYWORDS, ...CONSTRUCT_KEYWORDS, ...DEFINITION_KEYWORDS].map((keyword) => ({
  keyword,
  joined: keyword.replace(' ', ''),
}));

/** end = "END" [ keyword [ name ] ] */
export function endStatement(cursor: Cursor, start: number): Read | undefined {
  const place = placeOf(cursor.code);
  if (cursor.at('end')) return { kind: 'end', keyword: '', ...place };
  const keyword = END_KEYWORDS.find(({ joined }) => cursor.acceptText(joined))?.keyword;
  if (!keyword) return undefined;
  if (UNIT_KEYWORDS.includes(keyword))
    cursor.reportSince(start, errors.extension(`END ${keyword}`, 'write END'));
  const example = `END ${keyword}`;
  const named = cursor.at('name') && { name: genericName(cursor, example) };
  cursor.attempt(() => cursor.expect('end', example));
  return { kind: 'end', keyword, ...named, ...place };
}
