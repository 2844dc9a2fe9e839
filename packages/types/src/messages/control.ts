/** Messages about jumps, loops and constructs. */
import type { Type } from '@formula77/operations';
import { error, type Message, typeNames, USE_EXTENDED } from './wording.js';

export function jumpIntoBlock(label: number): Message {
  const message = `FORTRAN 77 allows no jump to ${label} from outside the DO loop or IF block that holds it`;
  return error('extension', message, `move the label, or ${USE_EXTENDED}`);
}

export function notOrdered(role: string, type: Type): Message {
  const message = `${role} must be INTEGER, REAL or DOUBLE PRECISION, not ${typeNames[type]}`;
  return error('type-mismatch', message, 'declare the name with one of those types');
}

export function notLabelVariable(): Message {
  return error('type-mismatch', 'only an INTEGER variable can hold a label', 'declare the name INTEGER');
}

export function neverAssigned(name: string): Message {
  return error(
    'undeclared',
    `no ASSIGN statement gives ${name} a label`,
    `add one, as in ASSIGN 10 TO ${name}`,
  );
}

export function alternateOutsideSubroutine(): Message {
  return error('syntax', 'only a SUBROUTINE has alternate returns', 'write RETURN alone');
}

export function notSelectable(type: Type): Message {
  const message = `SELECT CASE takes an INTEGER, LOGICAL or CHARACTER value, not ${typeNames[type]}`;
  return error('type-mismatch', message, 'use a block IF');
}

export function caseOfOtherType(selector: Type, given: Type): Message {
  const message = `this CASE value is ${typeNames[given]}, but the selector is ${typeNames[selector]}`;
  return error('type-mismatch', message, 'give them one type');
}

export function casesOverlap(): Message {
  return error('declaration', 'another CASE has this value too', 'give each value one CASE');
}

export function notAVariable(): Message {
  return error('type-mismatch', 'only a variable can be assigned here', 'name a variable');
}

/** For a use of a name whose ASSOCIATE statement ends the row. */
export function unreachable(name: string): Message {
  return {
    ...error('unsupported', `${name} stands for something that cannot be run`, 'see its ASSOCIATE statement'),
    tolerated: 'always',
  };
}
