/** Expressions. Each keeps its order of operations, and so its bits. */
import type {
  Argument,
  CallExpression,
  MemberExpression,
  ObjectExpression,
  PrivateIdentifier,
} from 'oxc-parser';
import type { Source } from './source.js';

const OPERATORS = new Map([
  ...['+', '-', '*', '/', '<', '<=', '>', '>='].map((operator) => [operator, operator] as const),
  ['===', '=='],
  ['!==', '!='],
]);

const BUILT_INS = new Map([
  ['Math.abs', 'abs'],
  ['Math.sqrt', 'sqrt'],
  ['Math.fround', 'fround'],
  ['Number.isNaN', 'isNaN'],
  ['Number.NaN', 'NaN'],
  ['Number.POSITIVE_INFINITY', 'Infinity'],
  ['Number.NEGATIVE_INFINITY', '(-Infinity)'],
]);

/** Hexadecimal, which every compiler reads exactly, unless the number is whole and small. */
function literal(value: number): string {
  if (Number.isInteger(value) && value < 1e6) return `${value}.0`;
  const bits = new BigUint64Array(Float64Array.of(value).buffer)[0];
  const biased = Number(bits >> 52n);
  const fraction = (bits & (2n ** 52n - 1n)).toString(16).padStart(13, '0');
  const digits = `${Math.min(biased, 1)}.${fraction}`.replace(/\.?0*$/, '');
  return `0x${digits}p${Math.max(biased, 1) - 1023}`;
}

function call(source: Source, node: CallExpression): string {
  const name = source.textOf(node.callee);
  const args = node.arguments.map((argument) => expression(source, argument));
  const instruction = source.instructions.has(name) ? name : BUILT_INS.get(name);
  if (instruction) return `${instruction}(${args.join(', ')})`;
  if (node.callee.type !== 'Identifier') source.refuse(node);
  return `${name}<V>(${['rare', ...args].join(', ')})`;
}

function member(source: Source, node: MemberExpression): string {
  const object = expression(source, node.object);
  if (node.computed) return `lookUp(${object}, ${expression(source, node.property)})`;
  if (object !== 'Math' && object !== 'Number') return `${object}.${node.property.name}`;
  return BUILT_INS.get(source.textOf(node)) ?? source.refuse(node);
}

function record(source: Source, node: ObjectExpression): string {
  const fields = node.properties.map((property) => {
    if (property.type !== 'Property') return source.refuse(property);
    return `.${source.textOf(property.key)} = ${expression(source, property.value)}`;
  });
  return `{${fields.join(', ')}}`;
}

/** Only `2 ** n` with n written out, which is worked out here. */
function powerOfTwo(source: Source, node: Argument): string {
  const exponent = /^2 \*\* (-?\d+)$/.exec(source.textOf(node))?.[1];
  return exponent ? `0x1p${exponent}` : source.refuse(node);
}

export function expression(source: Source, node: Argument | PrivateIdentifier): string {
  const of = (child: Argument | PrivateIdentifier): string => expression(source, child);
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'Literal':
      return typeof node.value === 'number' ? literal(node.value) : source.refuse(node);
    case 'ParenthesizedExpression':
      return `(${of(node.expression)})`;
    case 'UnaryExpression':
      if (node.operator !== '-' && node.operator !== '!') source.refuse(node);
      return `${node.operator}${of(node.argument)}`;
    case 'BinaryExpression':
      if (node.operator === '**') return powerOfTwo(source, node);
      return `${of(node.left)} ${OPERATORS.get(node.operator) ?? source.refuse(node)} ${of(node.right)}`;
    case 'LogicalExpression':
      if (node.operator === '??') source.refuse(node);
      return `(${of(node.left)}) ${node.operator[0]} (${of(node.right)})`;
    case 'ConditionalExpression':
      return `select(${of(node.test)}, ${of(node.consequent)}, ${of(node.alternate)})`;
    case 'CallExpression':
      return call(source, node);
    case 'MemberExpression':
      return member(source, node);
    case 'ObjectExpression':
      return record(source, node);
    default:
      return source.refuse(node);
  }
}
