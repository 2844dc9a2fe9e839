/** Converts one of a caller's values to a type: rounded to REAL, but never cut to INTEGER. */
import { type Complex, type Kind, layouts, type Type, type Value } from '@formula77/operations';
import type { Variable } from '@formula77/types';
import { badInput, shown } from '../bad-input.js';

/** What a value is meant for, to name it in a complaint. */
export interface Destination extends Pick<Variable, 'type'>, Partial<Pick<Variable, 'typedBy'>> {
  /** A variable's name, or a phrase such as `the result of F`. */
  readonly name: string;
}

/** Where in an array a value stands. */
export interface Position {
  readonly noun: 'row' | 'element';
  readonly index: number;
}

const typeNames: Readonly<Record<Type, string>> = {
  integer: 'INTEGER',
  real: 'REAL',
  double: 'DOUBLE PRECISION',
  complex: 'COMPLEX',
  'double-complex': 'double complex',
  logical: 'LOGICAL',
  character: 'CHARACTER',
};

/** `N is INTEGER by its first letter`, and the like. */
export function typeOfDestination({ name, type, typedBy }: Destination): string {
  if (typedBy === 'dialect') return `${name} is a ${type === 'character' ? 'string' : 'number'}`;
  const typed = `${name} is ${typeNames[type]}`;
  if (typedBy === 'implicit-statement') return `${typed} by IMPLICIT`;
  if (typedBy !== 'first-letter') return typed;
  return type === 'double' ? `${typed} under the option precision: 'double'` : `${typed} by its first letter`;
}

/** The number as a register of this kind holds it, or undefined if it cannot. */
export function fitNumber(kind: Kind, value: unknown): number | undefined {
  if (typeof value !== 'number') return typeof value === 'bigint' ? fitBigint(kind, value) : undefined;
  if (kind === 'i32') return (value | 0) === value ? value | 0 : undefined;
  if (kind !== 'f32') return value;
  const rounded = Math.fround(value);
  return Number.isFinite(rounded) || !Number.isFinite(value) ? rounded : undefined;
}

/** A bigint that a number cannot hold exactly would be rounded twice, so it is refused. */
function fitBigint(kind: Kind, value: bigint): number | undefined {
  return Number.isSafeInteger(Number(value)) ? fitNumber(kind, Number(value)) : undefined;
}

function isComplex(value: unknown): value is Complex {
  const { re, im } = Object(value);
  return typeof re === 'number' && typeof im === 'number';
}

/** The value in its type, or undefined if it has none there. */
export function fitValue(type: Type, value: unknown): Value | undefined {
  if (type === 'logical') return typeof value === 'boolean' ? value : undefined;
  if (type === 'character') return typeof value === 'string' ? value : undefined;
  const { kind, width } = layouts[type];
  if (width === 1) return fitNumber(kind, value);
  const parts = isComplex(value) ? [value.re, value.im] : [value, 0];
  const [re, im] = parts.map((part) => fitNumber(kind, part));
  return re === undefined || im === undefined ? undefined : { re, im };
}

function remedy({ name, type, typedBy }: Destination, value: unknown): string {
  const retype = (to: Type): string =>
    typedBy === undefined ? `make its type '${to}'` : `declare it: ${typeNames[to]} ${name}`;
  const isWide = layouts[type].kind === 'f64';
  if (type === 'logical') return 'give true or false';
  if (type === 'character') return 'give a string';
  if (typeof value === 'bigint') return 'give a number, within the range of the type';
  if (typeof value === 'number' && type === 'integer') {
    if (Number.isInteger(value)) return `an INTEGER runs from -2147483648 to 2147483647: ${retype('double')}`;
    return `give a whole number, or ${retype('real')}`;
  }
  const isTooLarge = !isWide && (typeof value === 'number' || (type === 'complex' && isComplex(value)));
  if (isTooLarge) return "single precision ends at 3.4028235E+38: use the option precision: 'double'";
  return layouts[type].width === 2 ? 'give { re, im }, two numbers' : 'give a number';
}

export function unfit(destination: Destination, value: unknown, position?: Position): Error {
  const where = position ? `${position.noun} ${position.index} has` : 'was given';
  const what = isComplex(value) ? `{ re: ${value.re}, im: ${value.im} }` : shown(value);
  const row = position?.noun === 'row' ? position.index : undefined;
  const orNull = value === undefined && row !== undefined ? ', or null where there is no value' : '';
  const message = `${typeOfDestination(destination)}, but ${where} ${what}`;
  return badInput(message, remedy(destination, value) + orNull, row);
}

export function toValue(destination: Destination, value: unknown, position?: Position): Value {
  const fitted = fitValue(destination.type, value);
  if (fitted === undefined) throw unfit(destination, value, position);
  return fitted;
}
