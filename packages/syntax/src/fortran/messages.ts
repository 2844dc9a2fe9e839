/** The messages about Fortran's statements and their order. */
import { type Message, quote, shorten, syntax, unsupported } from '../errors.js';

/** `misfit` is the line for whose sake the text was taken for free form. */
export function notAStatement(misfit?: number): Message {
  const help =
    misfit === undefined
      ? 'write an assignment such as Y = X + 1, a declaration or an IF'
      : `the text was read as free form, in which comments start with "!", because line ${misfit} does not fit fixed form`;
  return syntax('this is not a statement', help);
}

export function notAfterLogicalIf(): Message {
  return syntax(
    'a logical IF must be followed by one action, such as an assignment, GO TO or CALL',
    'write one, or THEN to open a block',
  );
}

export function backwardLetters(first: string, last: string): Message {
  return syntax(`the letters ${first}-${last} are not in alphabetical order`, `write ${last}-${first}`);
}

export function lateBareParameter(name: string): Message {
  return {
    severity: 'warning',
    code: 'syntax',
    message: `this assigns to ${shorten(name)}, as it follows an executable statement`,
    help: 'to define a constant, move it among the declarations',
  };
}

export function unclosedConstructor(closing: string): Message {
  return syntax('this array constructor is never closed', `add the missing "${closing}"`);
}

export function coindex(line: number): Message {
  return unsupported('a coarray', line, 'write "(" and ")" around arguments and subscripts');
}

export function absentInclude(statement: string, file: string, line: number): Message {
  return {
    code: 'unsupported',
    message: `${statement} on line ${line} is not supported without the file ${quote(file)}`,
    help: 'give it in the list of files, or put its text in this place',
  };
}

export function strayDirective(line: number): Message {
  return unsupported(
    'a preprocessor directive',
    line,
    'give the text as a file whose name ends in .F or .F90',
  );
}

// Labels

export function undefinedLabel(label: number): Message {
  return syntax(
    `no statement of this unit has the label ${label}`,
    'put the label on the statement that is meant',
  );
}

export function repeatedLabel(label: number, line: number): Message {
  return syntax(`the label ${label} is already on line ${line}`, 'give one of the two another label');
}

export function labelNotExecutable(label: number): Message {
  return syntax(`the statement labelled ${label} cannot be jumped to`, 'put the label on a CONTINUE');
}

// Constructs

const CONSTRUCT_NAMES = new Map([
  ['IF', 'block IF'],
  ['SELECT', 'SELECT CASE'],
]);

export function withoutConstruct(statement: string, keyword: string): Message {
  const name = CONSTRUCT_NAMES.get(keyword) ?? keyword;
  const opening = keyword === 'IF' ? 'IF (...) THEN' : name;
  return syntax(`this ${statement} belongs to no ${name}`, `open one with ${opening}, or remove this`);
}

export function afterDefault(statement: string): Message {
  if (statement === 'CASE') return syntax('this is a second CASE DEFAULT', 'remove one of them');
  const [last, end] = statement === 'ELSEWHERE' ? ['ELSEWHERE', 'END WHERE'] : ['ELSE', 'END IF'];
  return syntax(
    `this ${statement} follows the ${last} of its block`,
    `make ${last} the last branch before ${end}`,
  );
}

export function neverEnded(opening: string, closing: string): Message {
  return syntax(`this ${opening} has no ${closing}`, `add ${closing} after its last statement`);
}

export function constructNeverEnded(keyword: string, terminal?: number): Message {
  const closing = terminal === undefined ? `END ${keyword}` : `${terminal} CONTINUE`;
  return neverEnded(CONSTRUCT_NAMES.get(keyword) ?? keyword, closing);
}

export function endDoWithoutLabel(terminal: number): Message {
  return syntax(`this END DO lacks the label ${terminal} that its DO names`, `write ${terminal} END DO`);
}

export function nameWithoutConstruct(): Message {
  return syntax(
    'only a construct, such as DO or a block IF, may have a name',
    'remove the name and its colon',
  );
}

/** `own` is the name that the construct has, if any. */
export function otherConstruct(statement: string, own: string | undefined): Message {
  if (own === undefined)
    return syntax(`only a construct's name may follow ${statement}`, 'remove this, or start a new line');
  return syntax(`this ${statement} belongs to ${shorten(own)}`, `write ${shorten(own)} here`);
}

export function outsideLoop(statement: string, name: string | undefined): Message {
  const loop = name === undefined ? 'DO loop' : `DO loop named ${shorten(name)}`;
  return syntax(`this ${statement} lies in no ${loop}`, 'move it into one, or write GO TO');
}

export function misplacedIn(construct: string): Message {
  const help = construct === 'SELECT CASE' ? 'put a CASE before it' : `move it after END ${construct}`;
  return syntax(`this statement cannot stand directly in ${construct}`, help);
}

// Program units

export function withoutUnit(keyword: string): Message {
  return syntax(`this END ${keyword} belongs to no ${keyword}`, 'write END, or remove it');
}

export function endsAnotherUnit(keyword: string, name: string): Message {
  return syntax(`the ${keyword} that ends here is ${shorten(name)}`, `write END ${keyword} ${shorten(name)}`);
}

export function onlyRoutinesAfter(keyword: string): Message {
  return syntax(
    `only routines may follow ${keyword}`,
    `move this statement before ${keyword}, or add the END that is missing`,
  );
}

export function misplacedEntry(): Message {
  return syntax('ENTRY may only stand in a FUNCTION or SUBROUTINE, outside every DO and IF', 'move it there');
}
