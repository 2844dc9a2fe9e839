/** Prints Fortran's specification statements and their parts. */
import type { Dialect } from '../options.js';
import type {
  Attribute,
  Bounds,
  DataSet,
  DataTarget,
  DataValue,
  Entity,
  Expression,
  ImplicitRule,
  Length,
  Name,
  TypeSpecifier,
  TypeStatement,
} from '../tree.js';
import { controlText, printExpression } from './expression.js';

export function list<Item>(
  items: readonly Item[],
  print: (item: Item, dialect: Dialect) => string,
  dialect: Dialect,
): string {
  return items.map((item) => print(item, dialect)).join(', ');
}

export function names(all: readonly Name[]): string {
  return all.map(({ name }) => name).join(', ');
}

function starOrExpression(value: Expression | '*', dialect: Dialect): string {
  return value === '*' ? value : printExpression(value, dialect);
}

function starLength(length: Length, dialect: Dialect): string {
  const text = starOrExpression(length, dialect);
  return /^\d+$/.test(text) ? `*${text}` : `*(${text})`;
}

export function typeSpecifier(
  { name, bytes, kindParameter, length, derived }: TypeSpecifier,
  dialect: Dialect,
): string {
  if (name === 'TYPE' || name === 'CLASS') return `${name}(${derived?.name ?? '*'})`;
  if (bytes !== undefined) return `${name}*${bytes}`;
  if (!kindParameter) return length ? name + starLength(length, dialect) : name;
  const kind = `KIND=${printExpression(kindParameter, dialect)}`;
  return length ? `${name}(LEN=${starOrExpression(length, dialect)}, ${kind})` : `${name}(${kind})`;
}

export function typeStatement({ type, attributes, entities }: TypeStatement, dialect: Dialect): string {
  const head = [typeSpecifier(type, dialect), ...attributes.map((one) => attribute(one, dialect))].join(', ');
  let separator = attributes.length > 0 || entities.some(({ initial }) => initial) ? ' :: ' : ' ';
  // With only a blank, `REAL :: FUNCTIONF(N)` and `CHARACTER*1, FUNCTIONF(N)` would open a FUNCTION.
  if (separator === ' ' && entities[0].name.name.includes('FUNCTION')) {
    if (dialect === 'f77-extended') separator = ' :: ';
    else if (type.length) separator = ', ';
  }
  return head + separator + list(entities, entity, dialect);
}

export function attribute(one: Attribute, dialect: Dialect): string {
  if (one.name === 'INTENT') return `INTENT(${one.intent})`;
  return one.name === 'DIMENSION' ? `DIMENSION(${list(one.dimensions, bounds, dialect)})` : one.name;
}

function bounds({ lower, upper, isAssumedShape }: Bounds, dialect: Dialect): string {
  const first = lower ? `${printExpression(lower, dialect)}:` : '';
  return isAssumedShape ? first || ':' : first + starOrExpression(upper, dialect);
}

export function entity({ name, dimensions, length, initial, values }: Entity, dialect: Dialect): string {
  let text = name.name;
  if (dimensions) text += `(${list(dimensions, bounds, dialect)})`;
  if (length) text += starLength(length, dialect);
  if (values) return `${text} ${dataValues(values, dialect)}`;
  return initial ? `${text} = ${printExpression(initial, dialect)}` : text;
}

export function implicitRule({ type, letters }: ImplicitRule, dialect: Dialect): string {
  const ranges = letters.map(({ first, last }) => (first === last ? first : `${first}-${last}`));
  return `${typeSpecifier(type, dialect)} (${ranges.join(', ')})`;
}

export function dataSet({ targets, values }: DataSet, dialect: Dialect): string {
  return `${list(targets, dataTarget, dialect)} ${dataValues(values, dialect)}`;
}

function dataValues(values: readonly DataValue[], dialect: Dialect): string {
  const constants = values.map(
    ({ repeat, value }) =>
      (repeat ? `${printExpression(repeat, dialect)}*` : '') + printExpression(value, dialect),
  );
  return `/${constants.join(', ')}/`;
}

function dataTarget(target: DataTarget, dialect: Dialect): string {
  if (target.kind !== 'implied-do') return printExpression(target, dialect);
  return `(${list(target.targets, dataTarget, dialect)}, ${controlText(target, ', ', dialect)})`;
}
