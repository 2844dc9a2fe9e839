/** The statements of Fortran that a formula has no use for, so that each is refused by name. */

export interface Unsupported {
  readonly name: string;
  /** How the statement starts, without blanks. */
  readonly pattern: RegExp;
  readonly help: string;
}

const LOOPS = 'a block runs once for each row: write the steps out, or loop in the calling program';
const JUMPS = 'write the branches with IF, ELSE IF, ELSE and RETURN';
const TRANSFER = 'remove it: values come in as inputs and go out as outputs';
const STORAGE = 'nothing is shared or kept between rows: pass values as inputs or arguments';
const UNITS = 'keep only statements and FUNCTION subprograms';

/** `rest` is a pattern for what must follow the keyword, which keeps `DOSE + 1` from being a DO. */
function statement(name: string, rest: string, help: string): Unsupported {
  return { name, pattern: new RegExp(`^${name.replaceAll(' ', '')}(?:${rest})`), help };
}

const NAME = '[A-Z]\\w*';
const LIST = '\\(';
const NAMES = `(?:::)?${NAME}(?:$|[,(])`;

export const UNSUPPORTED: readonly Unsupported[] = [
  statement('DO', `$|\\d|,?WHILE\\(|CONCURRENT\\(|,?${NAME}=`, LOOPS),
  statement('FORALL', LIST, LOOPS),
  statement('WHERE', LIST, JUMPS),
  statement('CYCLE', '\\w*$', LOOPS),
  statement('EXIT', '\\w*$', LOOPS),
  statement('GO TO', '[\\w(]', JUMPS),
  statement('ASSIGN', '\\d', JUMPS),
  statement('SELECT CASE', LIST, JUMPS),
  statement('CASE', '\\(|DEFAULT', JUMPS),
  ...['STOP', 'ERROR STOP', 'PAUSE'].map((name) => statement(name, `\\w*$|['"]`, JUMPS)),
  ...['READ', 'PRINT', 'ACCEPT'].map((name) => statement(name, `[(*'"\\d]|${NAME}(?:,|$)`, TRANSFER)),
  ...['WRITE', 'FORMAT', 'OPEN', 'CLOSE', 'INQUIRE'].map((name) => statement(name, LIST, TRANSFER)),
  ...['REWIND', 'BACKSPACE', 'END FILE', 'FLUSH'].map((name) => statement(name, '\\(|\\w+$', TRANSFER)),
  statement('NAMELIST', '/', TRANSFER),
  statement('COMMON', `/|${NAMES}`, STORAGE),
  statement('SAVE', `$|/|${NAMES}`, STORAGE),
  ...['EQUIVALENCE', 'ALLOCATE', 'DEALLOCATE', 'NULLIFY'].map((name) => statement(name, LIST, STORAGE)),
  ...['ALLOCATABLE', 'POINTER', 'TARGET', 'VOLATILE'].map((name) => statement(name, `\\(|${NAMES}`, STORAGE)),
  statement('OPTIONAL', NAMES, 'pass every argument'),
  statement('BYTE', NAMES, 'write INTEGER'),
  statement('TYPE', `[(,:*]|${NAME}$`, 'use the intrinsic types'),
  statement('CALL', `${NAME}(?:$|\\()`, 'make the subroutine a FUNCTION, and use it in an expression'),
  statement('INCLUDE', `['"]`, 'put the text of the file in its place'),
  statement('USE', `[,:]|${NAME}(?:$|,)`, 'declare what is needed from the module here'),
  ...['PROGRAM', 'MODULE', 'SUBROUTINE', 'ENTRY'].map((name) => statement(name, `${NAME}(?:$|\\()`, UNITS)),
  ...['BLOCK DATA', 'INTERFACE', 'CONTAINS'].map((name) => statement(name, '\\w*$', UNITS)),
  ...['PUBLIC', 'PRIVATE'].map((name) => statement(name, `$|${NAMES}`, UNITS)),
  { name: 'alternate RETURN', pattern: /^RETURN[\d(]/, help: 'write RETURN alone' },
  {
    name: 'a construct name',
    pattern: /^[A-Z]\w*:(?:IF\(|DO|SELECT)/,
    help: 'remove the name and its colon',
  },
  { name: 'a preprocessor directive', pattern: /^#/, help: 'run the preprocessor first' },
];

/** What closes a construct that has been refused where it opened. */
export const UNSUPPORTED_ENDS: readonly Unsupported[] = [
  ...['END DO', 'END FORALL'].map((name) => statement(name, '\\w*$', LOOPS)),
  ...['END SELECT', 'END WHERE', 'END IF'].map((name) => statement(name, '\\w*$', JUMPS)),
  ...['PROGRAM', 'MODULE', 'SUBROUTINE', 'BLOCK DATA', 'INTERFACE', 'TYPE'].map((name) =>
    statement(`END ${name}`, '\\w*$', UNITS),
  ),
];

export const ARITHMETIC_IF: Unsupported = { name: 'arithmetic IF', pattern: /^\d+,\d+,\d+$/, help: JUMPS };
