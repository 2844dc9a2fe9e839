/** Writes a typed tree in another language, given how that language spells each thing. */
import type { Operation, Type, Value } from '@formula77/operations';
import type { Expression, OperationNode } from '@formula77/types';
import { Unavailable } from '../race.js';

/** Undefined where the language cannot say it for these types. */
export type Spelling<Text> = (operands: Text[], node: OperationNode) => Text | undefined;
export type Spellings<Text = string> = Partial<Record<Operation, Spelling<Text>>>;

export interface Notation<Text = string> {
  readonly language: string;
  constant(value: Value, type: Type): Text | undefined;
  variable(name: string, type: Type): Text | undefined;
  readonly operations: Spellings<Text>;
}

export function write<Text>(tree: Expression, notation: Notation<Text>): Text {
  const text = spell(tree, notation);
  if (text !== undefined) return text;
  const what = tree.kind === 'operation' ? tree.operation : tree.kind;
  throw new Unavailable(`Formulas with ${tree.type} \`${what}\` were not timed in ${notation.language}.`);
}

function spell<Text>(node: Expression, notation: Notation<Text>): Text | undefined {
  if (node.kind === 'constant') return notation.constant(node.value, node.type);
  if (node.kind === 'variable') return notation.variable(node.variable.name, node.type);
  if (node.kind !== 'operation') return undefined;
  if (node.operation === 'group' || node.operation === 'plus') return write(node.operands[0], notation);
  const literal = literalOf(node);
  if (literal !== undefined) return notation.constant(literal, node.type);
  const operands = node.operands.map((operand) => write(operand, notation));
  return notation.operations[node.operation]?.(operands, node);
}

/** The value of what a person would write as one number: `2`, `(-2.6)`, or the `2` of `2*X` as a REAL. */
export function literalOf(node: Expression): number | undefined {
  if (node.kind === 'constant') return typeof node.value === 'number' ? node.value : undefined;
  if (node.kind !== 'operation' || node.operands.length !== 1) return undefined;
  const value = literalOf(node.operands[0]);
  if (value === undefined) return undefined;
  if (node.operation === 'negate') return -value;
  const widened = node.operation === 'convert' && (node.type === 'real' || node.type === 'double');
  if (!widened) return node.operation === 'group' ? value : undefined;
  return node.type === 'real' ? Math.fround(value) : value;
}

/** The exponent of a power that a person would write as a product. */
export function smallExponent({ operands: [, exponent] }: OperationNode): number | undefined {
  const value = exponent.type === 'integer' ? literalOf(exponent) : undefined;
  return value !== undefined && value >= 1 && value <= 8 ? value : undefined;
}

export const infix =
  (symbol: string): Spelling<string> =>
  ([a, b]) =>
    `(${a} ${symbol} ${b})`;

export const call =
  (name: string): Spelling<string> =>
  (operands) =>
    `${name}(${operands.join(', ')})`;

/** Operations that are functions of the same name, with a prefix if the language has one. */
export const calls = (names: readonly Operation[], prefix = ''): Spellings =>
  Object.fromEntries(names.map((name) => [name, call(prefix + name)]));

export const elementary = [
  'sqrt',
  'exp',
  'log',
  'log10',
  'sin',
  'cos',
  'tan',
  'sinh',
  'cosh',
  'tanh',
] as const;
export const inverseTrigonometric = ['asin', 'acos', 'atan', 'atan2'] as const;

export const arithmetic: Spellings = {
  negate: ([a]) => `(-${a})`,
  add: infix('+'),
  subtract: infix('-'),
  multiply: infix('*'),
  divide: infix('/'),
};

export const comparisons: Spellings = {
  less: infix('<'),
  lessOrEqual: infix('<='),
  equal: infix('=='),
  notEqual: infix('!='),
  greater: infix('>'),
  greaterOrEqual: infix('>='),
  equivalent: infix('=='),
  notEquivalent: infix('!='),
};

/** A number that stays one operand next to any operator. */
export const numeral = (value: number): string => (value < 0 ? `(${value})` : String(value));
