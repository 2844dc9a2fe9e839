/** How tightly operators bind (X3.9-1978 6.5). BASIC's are a subset, in the same order. */
import type { Dialect } from './options.js';
import type { BinaryOperator } from './tree.js';

const EQUIVALENCE = 1;
const DISJUNCTION = 2;
const CONJUNCTION = 3;
export const NEGATION = 4;
export const RELATION = 5;
const CONCATENATION = 6;
export const SUM = 7;
export const PRODUCT = 8;
export const POWER = 9;
export const PRIMARY = 10;

export function precedenceOf(operator: BinaryOperator): number {
  switch (operator) {
    case '**':
      return POWER;
    case '*':
    case '/':
      return PRODUCT;
    case '+':
    case '-':
      return SUM;
    case '//':
      return CONCATENATION;
    case '.AND.':
      return CONJUNCTION;
    case '.OR.':
      return DISJUNCTION;
    case '.EQV.':
    case '.NEQV.':
      return EQUIVALENCE;
    default:
      return RELATION;
  }
}

/** `2**3**2` is 512 in Fortran, and `2^3^2` is 64 in BASIC. */
export function groupsFromRight(precedence: number, dialect: Dialect): boolean {
  return precedence === POWER && dialect !== 'basic';
}

/**
 * A sign covers a whole term, but after `*`, `/` or `**` only one factor, as in gfortran:
 * `-B*C` is `-(B*C)`, and `A**-B*C` is `(A**(-B))*C`.
 */
export function signPrecedence(precedingPrecedence: number): number {
  return precedingPrecedence >= PRODUCT ? PRODUCT : SUM;
}
