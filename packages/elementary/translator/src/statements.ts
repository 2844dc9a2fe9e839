/** Statements, as lines of C++. */
import type {
  Expression,
  ForStatement,
  IfStatement,
  Span,
  Statement,
  TSTypeAnnotation,
  VariableDeclaration,
  VariableDeclarator,
} from 'oxc-parser';
import { expression } from './expressions.js';
import type { Source } from './source.js';

export function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

export function typeOf(source: Source, node: Span & { typeAnnotation?: TSTypeAnnotation | null }): string {
  const type = node.typeAnnotation?.typeAnnotation ?? source.refuse(node, 'give it a type');
  if (type.type === 'TSNumberKeyword') return 'V';
  if (type.type === 'TSBooleanKeyword') return 'Mask<V>';
  return type.type === 'TSTypeReference' ? `${source.textOf(type)}<V>` : source.refuse(type);
}

/** Never `const`: GCC then keeps a record in memory, and copies it in pieces that stall the processor. */
function variable(source: Source, isConstant: boolean, node: VariableDeclarator): string {
  const { id, init } = node;
  if (id.type !== 'Identifier' || !init) return source.refuse(node, 'declare one name, with its value');
  const inferred = isConstant ? 'auto' : 'V';
  const type = id.typeAnnotation ? typeOf(source, id) : inferred;
  return `${type} ${id.name} = ${expression(source, init)}`;
}

function variables(source: Source, node: VariableDeclaration): string[] {
  return node.declarations.map((declarator) => variable(source, node.kind === 'const', declarator));
}

function assignment(source: Source, node: Expression): string {
  if (node.type !== 'AssignmentExpression' || node.left.type !== 'Identifier') return source.refuse(node);
  const { name } = node.left;
  const value = expression(source, node.right);
  if (node.operator === '=') return `${name} = ${value}`;
  if (!['+=', '-=', '*=', '/='].includes(node.operator)) source.refuse(node);
  return `${name} = ${name} ${node.operator[0]} (${value})`;
}

/** Only a single row takes a plain `if`. A vector notes the lanes that would, and goes on without them. */
function branch(source: Source, node: IfStatement): string[] {
  if (node.alternate) source.refuse(node, 'return early in place of "else"');
  const test = expression(source, node.test);
  const body = indent(statement(source, node.consequent));
  if (source.isChoice(node.test)) return [`if constexpr (${test}) {`, ...body, '}'];
  if (source.isShortcut(node.test)) return [`if (!V::kIsOneRow && (${test})) {`, ...body, '}'];
  if (node.test.type === 'CallExpression' && source.textOf(node.test.callee) === 'anyLane') {
    return [`if (${test}) [[unlikely]] {`, ...body, '}'];
  }
  return [
    'if constexpr (!V::kIsOneRow) {',
    `  markRare(rare, ${test});`,
    `} else if (anyLane(${test})) {`,
    ...body,
    '}',
  ];
}

function loop(source: Source, node: ForStatement): string[] {
  const { init, test, update } = node;
  if (init?.type !== 'VariableDeclaration' || init.declarations.length > 1 || !test || !update) {
    return source.refuse(node, 'write all three clauses, with one variable');
  }
  return [
    'static_assert(V::kIsOneRow, "A loop must be reached only through a plain if");',
    `for (${variables(source, init)}; anyLane(${expression(source, test)}); ${assignment(source, update)}) {`,
    ...indent(statement(source, node.body)),
    '}',
  ];
}

export function statement(source: Source, node: Statement): string[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body.flatMap((child) => statement(source, child));
    case 'VariableDeclaration':
      return variables(source, node).map((line) => `${line};`);
    case 'ExpressionStatement':
      return [`${assignment(source, node.expression)};`];
    case 'ReturnStatement':
      return [`return ${expression(source, node.argument ?? source.refuse(node))};`];
    case 'IfStatement':
      return branch(source, node);
    case 'ForStatement':
      return loop(source, node);
    default:
      return source.refuse(node);
  }
}
