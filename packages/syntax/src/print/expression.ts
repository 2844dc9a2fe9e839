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
import type { Binary, Expression, Unary } from '../tree.js';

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
      return [dialect === 'basic' ? `"${node.value}"` : `'${node.value.replaceAll("'", "''")}'`];
    case 'name':
      return [node.name];
    case 'application': {
      const keywords = (node.keywords ?? []).map(({ name, value }) => [`${name.name}=`, whole(value)]);
      const args = [...node.args.map((argument) => [whole(argument)]), ...keywords];
      return [
        `${node.callee.name}(`,
        ...args.flatMap((argument, index) => (index > 0 ? [', ', ...argument] : argument)),
        ')',
      ];
    }
    case 'substring':
      return [
        whole(node.parent),
        '(',
        node.from ? whole(node.from) : '',
        ':',
        node.to ? whole(node.to) : '',
        ')',
      ];
    case 'parentheses':
      return ['(', whole(node.operand), ')'];
    case 'unary':
      return unary(node, preceding);
    case 'binary':
      return binary(node, dialect);
    default:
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
