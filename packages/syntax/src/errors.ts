/** The messages of the parsers, but for those about Fortran's statements and the preprocessor. */
import { visible } from './diagnostic.js';
import { MAX_ERRORS, MAX_NESTING, MAX_OPERATIONS } from './limits.js';
import type { Dialect } from './options.js';

/** A diagnostic without its place. */
export interface Message {
  /** An error, unless it says otherwise. */
  readonly severity?: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly help: string;
  /** It puts every program unit of the text in doubt, and not only the one in which it lies. */
  readonly isGeneral?: true;
}

const USE_EXTENDED = 'use the dialect "f77-extended"';
const LONGEST_QUOTATION = 40;

export function syntax(message: string, help: string): Message {
  return { code: 'syntax', message, help };
}

export function shorten(text: string): string {
  return visible(text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}...` : text);
}

export function quote(text: string): string {
  return text.includes('"') ? shorten(text) : `"${shorten(text)}"`;
}

function languageName(dialect: Dialect): string {
  if (dialect === 'basic') return 'Minimal BASIC';
  return dialect === 'f77' ? 'FORTRAN 77' : 'Fortran';
}

// Options and limits

export function badArgument(name: string, allowed: string): Message {
  return { code: 'bad-input', message: `${name} is not valid`, help: `give ${allowed}` };
}

export function sourceTooLong(): Message {
  return { code: 'limit', message: 'the source is longer than 4 MB', help: 'split it into smaller ones' };
}

export function nestedTooDeeply(): Message {
  return {
    code: 'limit',
    message: `this is nested more than ${MAX_NESTING} deep`,
    help: 'assign the inner parts to variables in a block',
  };
}

export function tooManyOperators(): Message {
  const message = `this has more than ${MAX_OPERATIONS.toLocaleString('en-US')} operations`;
  return { code: 'limit', message, help: 'split the formula' };
}

export function tooManyErrors(): Message {
  return {
    code: 'limit',
    message: `reading stopped here, after ${MAX_ERRORS} errors`,
    help: 'check the dialect and the source form, then mend the errors above',
  };
}

// Source forms

export function commentOrStatement(): Message {
  return {
    code: 'ambiguous-form',
    message: 'this line is a comment in fixed form and a statement in free form',
    help: 'set the option "form" to "fixed" or "free"',
    isGeneral: true,
  };
}

export function pastLastColumn(): Message {
  return {
    code: 'ambiguous-form',
    message: 'this statement runs past column 72, where a fixed-form line ends',
    help: 'set the option "columns" to 132 to read on or to 72 to ignore the rest, or set "form" to "free"',
  };
}

export function pastedContinuation(mark: string): Message {
  return {
    code: 'ambiguous-form',
    message: `${quote(mark)} in column 6 may be a continuation mark or a part of the expression`,
    help: 'remove it if it is a mark; if it is not, indent the line differently',
  };
}

export function notFixedForm(): Message {
  return syntax(
    'in fixed form, columns 1 to 5 hold only the label of a statement',
    'start statements in column 7 and put continuation marks in column 6, or set the option "form" to "free"',
  );
}

export function ampersandInFixedForm(): Message {
  return syntax(
    'in fixed form, "&" continues a statement only in column 6',
    'move it to column 6 of the continuation line, or set the option "form" to "free"',
  );
}

export function labelAlone(): Message {
  return syntax('this label has no statement', 'write CONTINUE after it');
}

export function nothingToContinue(): Message {
  return syntax('this continuation line follows no statement', 'start a statement in column 7');
}

export function danglingAmpersand(): Message {
  return syntax('no line follows this "&"', 'finish the statement, or remove the "&"');
}

export function semicolon(): Message {
  return extension('";" between statements', 'give each statement a line of its own');
}

export function factorial(): Message {
  return syntax(
    '"!" starts a comment, and is no factorial',
    'write the product out, or put a blank before a comment',
  );
}

// Tokens

export function blanksInNumber(number: string): Message {
  return {
    severity: 'warning',
    code: 'blank-in-number',
    message: `blanks mean nothing in Fortran, so this is the one number ${shorten(number)}`,
    help: 'remove the blanks, or write the operator that is missing',
  };
}

const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [/[\u2010-\u2015\u2212]/, 'write "-"'],
  [/[\u00B7\u00D7\u2217\u22C5]/, 'write "*"'],
  [/\u00F7/, 'write "/"'],
  [/[\u2018\u2019\u201C\u201D]/, 'write a straight quotation mark'],
  [/[[\]{}]/, 'write "(" and ")"'],
  [/\s/, 'write an ordinary blank'],
];

export function strayCharacter(character: string, remedy?: string): Message {
  const codePoint = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const shown = /^[!-~]+$/.test(character) ? quote(character) : `the character U+${codePoint}`;
  const lookalike = LOOKALIKES.find(([pattern]) => pattern.test(character));
  return syntax(`${shown} has no meaning here`, remedy ?? lookalike?.[1] ?? 'remove it');
}

export function foreignOperator(written: string, own: string, dialect: Dialect): Message {
  return syntax(`${languageName(dialect)} has no operator ${quote(written)}`, `write ${own}`);
}

export function unknownDottedWord(word: string): Message {
  return syntax(
    `${quote(word)} is not an operator or a logical constant`,
    'write one of .LT. .LE. .EQ. .NE. .GT. .GE. .NOT. .AND. .OR. .EQV. .NEQV. .TRUE. .FALSE.',
  );
}

export function definedOperator(word: string): Message {
  const { message, ...rest } = unknownDottedWord(word);
  return { ...rest, message: `${message}, and an operator that a program names itself is not supported` };
}

export function unclosedString(delimiter: string): Message {
  return syntax('this string is never closed', `end it with ${delimiter}`);
}

export function shortHollerith(count: string): Message {
  return syntax(
    `the statement ends within the characters that ${shorten(count)} counts`,
    'correct the count',
  );
}

export function suffixAfterD(): Message {
  return syntax(
    'a number cannot have both a D exponent and a kind suffix',
    'write E for D, or drop the suffix',
  );
}

export function quadruplePrecision(): Message {
  return {
    code: 'unsupported',
    message: 'a Q exponent asks for REAL*16, which is not supported',
    help: 'write D for Q if DOUBLE PRECISION is enough',
  };
}

/** `feature` is what FORTRAN 77 lacks, and `remedy` how to do without it. */
export function extension(feature: string, remedy: string): Message {
  return {
    code: 'extension',
    message: `FORTRAN 77 does not have ${feature}`,
    help: `${remedy}, or ${USE_EXTENDED}`,
  };
}

// Expressions

/** `found` is empty at the end of a statement. */
export function expected(what: string, found: string, help: string): Message {
  return syntax(found === '' ? `expected ${what} here` : `expected ${what}, found ${quote(found)}`, help);
}

export function missingOperand(found: string): Message {
  return expected('an operand', found, 'write a constant, a name or an expression in parentheses');
}

export function missingOperator(found: string): Message {
  return expected('an operator', found, 'write an operator such as "*" between two operands');
}

export function misplacedRelation(found: string, dialect: Dialect): Message {
  const help = dialect === 'basic' ? 'a relation can only be a whole formula' : 'compare with .EQ.';
  return syntax(`${quote(found)} cannot stand here`, help);
}

export function misplacedPunctuation(found: string): Message {
  if (found === ')') return syntax('this ")" closes nothing', 'remove it, or add the missing "("');
  return syntax(`${quote(found)} cannot stand here`, 'remove it, or check the parentheses around it');
}

export function unclosedParenthesis(): Message {
  return syntax('this "(" is never closed', 'add the missing ")"');
}

function consecutive(first: string, second: string, dialect: Dialect, help: string): Message {
  const message = `${languageName(dialect)} does not allow ${quote(second)} directly after ${quote(first)}`;
  return { code: 'consecutive-operators', message, help };
}

/** `before` is the text that leads up to the sign, and `signed` the sign with its operand. */
export function signAfterOperator(
  operator: string,
  before: string,
  signed: string,
  dialect: Dialect,
): Message {
  const mended = `${before}(${signed})`;
  const quotable = mended.length <= LONGEST_QUOTATION && visible(mended) === mended;
  const remedy = quotable ? `write ${mended}` : 'put the sign and its operand in parentheses';
  const help = dialect === 'basic' ? remedy : `${remedy}, or ${USE_EXTENDED}`;
  return consecutive(operator, signed[0], dialect, help);
}

export function notAfterOperator(operator: string, dialect: Dialect): Message {
  return consecutive(operator, '.NOT.', dialect, 'put .NOT. and its operand in parentheses');
}

export function operatorAfterOperator(first: string, second: string, dialect: Dialect): Message {
  return consecutive(first, second, dialect, 'remove one of them, or write an operand between them');
}

export function chainedRelation(): Message {
  return syntax(
    'comparisons cannot be chained',
    'join two comparisons with .AND., as in A.LT.B .AND. B.LT.C',
  );
}

export function complexPart(): Message {
  return syntax(
    'each part of a complex constant must be a number',
    'write CMPLX(X, Y) to join two expressions',
  );
}

export function substringParent(): Message {
  return syntax(
    'only a variable or an array element can have a substring',
    'assign the value to a CHARACTER variable first',
  );
}

export function positionalAfterKeyword(): Message {
  return syntax('an argument without a keyword follows one that has one', 'move it to the front');
}

// Statements

export function unsupported(what: string, line: number, help: string): Message {
  return { code: 'unsupported', message: `${what} on line ${line} is not supported`, help };
}

export function afterEnd(): Message {
  return syntax('this statement follows END', 'move it before END, or remove END');
}

// BASIC

export function basicName(name: string): Message {
  return syntax(
    `${quote(name)} is not a variable of Minimal BASIC`,
    'a variable is one letter, perhaps with a digit or "$" after it, and a function takes its argument in parentheses',
  );
}

export function lineNumberRange(): Message {
  return syntax(
    'a line number has at most four digits and is not zero',
    'renumber the lines, or drop the numbers',
  );
}

export function lineNumberOrder(previous: number): Message {
  return syntax(`this line number does not come after ${previous}`, 'put the lines in ascending order');
}

export function keywordSpacing(keyword: string): Message {
  return syntax(`${keyword} must stand between blanks`, 'add the missing blank');
}

export function missingLet(): Message {
  return syntax('an assignment needs LET in Minimal BASIC', 'write LET before it');
}

export function notABasicStatement(): Message {
  return syntax('this is not a statement', 'write LET, DEF, DIM, OPTION BASE, REM or END');
}
