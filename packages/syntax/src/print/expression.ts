import type { Dialect } from '../options.js';
import {
  groupsFromRight,
  NEGATION,
  POWER,
  PRIMARY,
  PRODUCT,
  precedenceOf,
  RELATION,
  SUM,
  signPrecedence,
} from '../precedence.js';
import type { Binary, Expression, LoopControl, StringLiteral, Unary } from '../tree.js';
import { typeSpecifier } from './specification.js';

/** An expression in a place that takes only operators of at least this precedence without parentheses. */
interface Operand {
  readonly node: Expression;
  readonly least: number;
  /** The precedence of the operator directly before it, or 0. */
  readonly preceding: number;
}

type Piece = string | Operand;

const BASIC_SPELLINGS = new Map([
  ['**', '^'],
  ['.LT.', '<'],
  ['.LE.', '<='],
  ['.EQ.', '='],
  ['.NE.', '<>'],
  ['.GT.', '>'],
  ['.GE.', '>='],
]);

const BOZ_LETTERS = { 2: 'B', 8: 'O', 16: 'Z' } as const;

/** Works from a stack of its own, so that no tree is too deep. */
export function printExpression(expression: Expression, dialect: Dialect): string {
  let text = '';
  const waiting: Piece[] = [whole(expression)];
  for (let piece = waiting.pop(); piece !== undefined; piece = waiting.pop()) {
    if (typeof piece === 'string') text += piece;
    else for (const part of pieces(piece, dialect).reverse()) waiting.push(part);
  }
  return text;
}

function whole(node: Expression): Operand {
  return { node, least: 0, preceding: 0 };
}

function optional(node: Expression | undefined): Piece {
  return node ? whole(node) : '';
}

function separated(items: readonly Piece[][]): Piece[] {
  return items.flatMap((item, index) => (index > 0 ? [', ', ...item] : item));
}

function listed(nodes: readonly Expression[]): Piece[] {
  return separated(nodes.map((node) => [whole(node)]));
}

export function controlText(
  { variable, from, to, step }: LoopControl,
  separator: string,
  dialect: Dialect,
): string {
  const values = (step ? [from, to, step] : [from, to]).map((value) => printExpression(value, dialect));
  return `${variable.name} = ${values.join(separator)}`;
}

function stringText({ value, isHollerith }: StringLiteral, dialect: Dialect): string {
  if (isHollerith) return `${value.length}H${value}`;
  return dialect === 'basic' ? `"${value}"` : `'${value.replaceAll("'", "''")}'`;
}

function pieces({ node, least, preceding }: Operand, dialect: Dialect): Piece[] {
  const signMayFollow = dialect === 'f77-extended' && preceding >= SUM && isSigned(node);
  if (precedence(node) < least && !signMayFollow) return ['(', whole(node), ')'];
  switch (node.kind) {
    case 'number':
      return [node.suffix === undefined ? node.text : `${node.text}_${node.suffix}`];
    case 'complex':
      return ['(', whole(node.re), ', ', whole(node.im), ')'];
    case 'logical':
      return [node.value ? '.TRUE.' : '.FALSE.'];
    case 'string':
      return [stringText(node, dialect)];
    case 'boz':
      return [`${BOZ_LETTERS[node.radix]}'${node.digits}'`];
    case 'name':
      return [node.name];
    case 'application': {
      const keywords = (node.keywords ?? []).map(({ name, value }) => [`${name.name}=`, whole(value)]);
      return [
        `${node.callee.name}(`,
        ...separated([...node.args.map((each) => [whole(each)]), ...keywords]),
        ')',
      ];
    }
    case 'component':
      return [
        whole(node.parent),
        `%${node.name.name}`,
        ...(node.args ? ['(', ...listed(node.args), ')'] : []),
      ];
    case 'triplet':
      return [optional(node.from), ':', optional(node.to), ...(node.step ? [':', whole(node.step)] : [])];
    case 'array': {
      const type = node.type && (node.type.derived?.name ?? typeSpecifier(node.type, dialect));
      return [type ? `[${type} :: ` : '[', ...listed(node.items), ']'];
    }
    case 'implied-list':
      return ['(', ...listed(node.items), `, ${controlText(node, ', ', dialect)})`];
    case 'substring':
      return [whole(node.parent), '(', optional(node.from), ':', optional(node.to), ')'];
    case 'parentheses':
      return ['(', whole(node.operand), ')'];
    case 'unary':
      return unary(node, preceding);
    case 'binary':
      return binary(node, dialect);
    case 'invalid':
      return ['?'];
  }
}

function isSigned(node: Expression): boolean {
  return node.kind === 'unary' && node.operator !== '.NOT.';
}

function precedence(node: Expression): number {
  if (node.kind === 'binary') return precedenceOf(node.operator);
  if (node.kind === 'unary') return isSigned(node) ? SUM : NEGATION;
  return PRIMARY;
}

function unary(node: Unary, preceding: number): Piece[] {
  const own = isSigned(node) ? signPrecedence(preceding) : NEGATION;
  return [isSigned(node) ? node.operator : '.NOT. ', { node: node.operand, least: own + 1, preceding: own }];
}

function binary({ operator, left, right }: Binary, dialect: Dialect): Piece[] {
  const own = precedenceOf(operator);
  const fromRight = groupsFromRight(own, dialect);
  const spelling = (dialect === 'basic' && BASIC_SPELLINGS.get(operator)) || operator;
  return [
    { node: left, least: fromRight || own === RELATION ? own + 1 : own, preceding: 0 },
    own === PRODUCT || own === POWER ? spelling : ` ${spelling} `,
    { node: right, least: fromRight ? own : own + 1, preceding: own },
  ];
}
