/** The rule of the standard that decides each node. */
import type { Operation } from '@formula77/operations';
import type { Dialect } from '@formula77/syntax';
import {
  type Call,
  type Constant,
  type Expression,
  intrinsicNamed,
  isComplex,
  type OperationNode,
  typeNames,
  type Variable,
} from '@formula77/types';
import { isRelation, operatorSymbol } from '../spelling.js';
import { isOperator, written } from '../walk.js';
import type { Clause } from './explanation.js';
import type { Listed } from './probes.js';
import { hasImpliedParentheses } from './reading.js';

const fortran = (section: string, rule: string): Clause => ({ reference: `X3.9-1978 ${section}`, rule });
const basic = (section: string, rule: string): Clause => ({ reference: `ECMA-55 ${section}`, rule });
const extension = (rule: string): Clause => ({ reference: 'f77-extended', rule });

export function clausesOf(listed: Listed, dialect: Dialect): Clause[] {
  const { node, parent } = listed;
  const meaning =
    intrinsicClause(node, dialect) ?? (dialect === 'basic' ? basicClause(listed) : fortranClause(listed));
  if (!hasImpliedParentheses(node, parent)) return [meaning];
  return [meaning, precedenceClause(node as OperationNode, parent as OperationNode, dialect)];
}

function intrinsicClause(node: Expression, dialect: Dialect): Clause | undefined {
  const name = node.kind === 'random' ? 'RND' : node.kind === 'operation' && node.intrinsic;
  const row = name ? intrinsicNamed(name, dialect) : undefined;
  if (row === undefined) return undefined;
  const rule = row.summary.replace(/^[A-Z](?![A-Z])/, (initial) => initial.toLowerCase()).replace(/\.$/, '');
  return { reference: row.dialect === 'f77-extended' ? row.dialect : row.clause, rule };
}

function basicClause({ node, argument }: Listed): Clause {
  if (node.kind === 'constant')
    return basic(
      '6.4',
      node.type === 'character' ? 'a string constant' : 'a constant is rounded once, from its digits',
    );
  if (node.kind === 'call')
    return node.callee.kind === 'external'
      ? basic('8.4', "the caller's function")
      : basic('10.4', 'the argument is passed by value to the DEF');
  if (argument !== undefined) return basic('10.4', "the DEF's parameter");
  if (node.kind !== 'operation')
    return basic('7.4', node.kind === 'element' ? 'an array element' : 'a variable');
  if (node.operation === 'nearestSubscript')
    return basic('7.4', 'a subscript is rounded to the nearest integer');
  if (node.operation === 'group') return basic('8.4', 'parentheses come first');
  if (node.operation === 'power') return basic('8.4', 'involution, by the power function');
  if (!isRelation(node.operation)) return basic('8.4', 'ordinary arithmetic, rounded at each step');
  return basic(
    '12.4',
    node.operands[0].type === 'character'
      ? 'equal strings have the same length and characters'
      : 'a relation between numbers',
  );
}

function fortranClause({ node, parent, argument }: Listed): Clause {
  switch (node.kind) {
    case 'constant':
      return constantClause(node);
    case 'variable':
      return argument === undefined
        ? variableClause(node.variable)
        : fortran('15.4.1', "the statement function's dummy argument");
    case 'element':
      return fortran('5.4', 'an array element, with each subscript within its bounds');
    case 'substring':
      return fortran('5.7', 'a substring, counted from 1 with both ends included');
    case 'call':
      return callClause(node);
    case 'operation':
      return operationClause(node, parent);
    default:
      return extension(
        node.kind === 'absent' ? 'an OPTIONAL argument is left out' : 'a value made from whole arrays',
      );
  }
}

function constantClause({ type, name }: Constant): Clause {
  if (name !== undefined) return fortran('8.6', `a named ${typeNames[type]} constant`);
  const isRounded = type === 'real' || type === 'double' || isComplex(type);
  return fortran(
    '4.2',
    `a constant of type ${typeNames[type]}${isRounded ? ', rounded once from its digits' : ''}`,
  );
}

function variableClause({ name, type, typedBy }: Variable): Clause {
  if (typedBy === 'first-letter')
    return fortran('4.1.2', `${name} is ${typeNames[type]} by its first letter`);
  if (typedBy === 'implicit-statement') return fortran('8.5', `${name} is ${typeNames[type]} by IMPLICIT`);
  return fortran('8.4', `${name} is declared ${typeNames[type]}`);
}

function callClause({ callee }: Call): Clause {
  if (callee.kind === 'statement-function')
    return fortran('15.4.2', "the body's value, in the function's type");
  return fortran(
    '15.5',
    callee.kind === 'external'
      ? "the caller's function"
      : 'a FUNCTION, which takes its arguments by reference',
  );
}

function conversionClause(node: OperationNode, parent: Expression | undefined): Clause {
  const change = `${typeNames[node.operands[0].type]} is converted to ${typeNames[node.type]}`;
  if (parent?.kind !== 'operation') return fortran('15.4.2', `${change}, the function's type`);
  if (parent.intrinsic !== undefined) return fortran('15.10', `${change} for ${parent.intrinsic}`);
  if (node.type === 'double-complex') return extension(`${change}, the type of the operation`);
  if (isRelation(parent.operation)) return fortran('6.3.3', `${change}, the type of the difference`);
  return fortran('6.1.4', `${change} (Table ${parent.operation === 'power' ? 3 : 2})`);
}

function operationClause(node: OperationNode, parent: Expression | undefined): Clause {
  const { operation, type, operands } = node;
  if (node.implied) return conversionClause(node, parent);
  if (operation === 'group') return fortran('6.6.3', 'what stands in parentheses is evaluated as a unit');
  if (operation === 'concatenate') return fortran('6.2.1', 'the second string follows the first');
  if (isRelation(operation)) {
    if (operands[0].type === 'character') return fortran('6.3.5', 'the shorter string is padded with blanks');
    return fortran('6.3.3', `the values are compared as ${typeNames[operands[0].type]}`);
  }
  if (operation === 'and' || operation === 'or')
    return fortran('6.6.1', 'the second operand is skipped where the first decides');
  if (type === 'logical') return fortran('6.4.3', 'by the truth table');
  if (operands.length === 1) return fortran('6.1.4', "a sign keeps its operand's type");
  if (operation === 'divide' && type === 'integer')
    return fortran('6.1.5', 'integer division truncates toward zero');

  const [left, right] = operands.map((operand) => typeNames[written(operand).type]);
  const result = `${left} ${operatorSymbol(operation, 'f77')} ${right} is ${typeNames[type]}`;
  if (type === 'double-complex') return extension(result);
  if (operation !== 'power') return fortran('6.1.4', `${result} (Table 2)`);
  return fortran(
    '6.1.4',
    `${result} (Table 3)${type === 'integer' ? '; a negative power is an integer division' : ''}`,
  );
}

/** The operators of each level of precedence, with the section that says how a run of them groups. */
const levels: readonly (readonly [section: string, ...operations: Operation[]])[] = [
  ['6.1.2.2', 'power'],
  ['6.1.2.3', 'multiply', 'divide'],
  ['6.1.2.4', 'add', 'subtract', 'negate', 'plus'],
  ['6.2.2.2', 'concatenate'],
  ['6.4.2.2', 'not'],
  ['6.4.2.3', 'and'],
  ['6.4.2.4', 'or'],
  ['6.4.2.5', 'equivalent', 'notEquivalent'],
];

function precedenceClause(node: OperationNode, parent: OperationNode, dialect: Dialect): Clause {
  const [inner, outer] = [node, parent].map(({ operation }) => operatorSymbol(operation, dialect));
  const [innerLevel, outerLevel] = [node, parent].map(
    ({ operation }) => levels.find((level) => level.includes(operation))?.[0],
  );
  const cite = (section: string, rule: string): Clause =>
    dialect === 'basic' ? basic('8.4', rule) : fortran(section, rule);

  const followsOperator = parent.type !== 'logical' && node === parent.operands.at(-1);
  if (isOperator(node, 'negate', 'plus') && followsOperator)
    return extension('a sign after an operator covers only the operand that follows');
  if (innerLevel !== undefined && innerLevel === outerLevel) {
    return cite(
      innerLevel,
      `${outer} groups from the ${node.operation === 'power' && dialect !== 'basic' ? 'right' : 'left'}`,
    );
  }
  const rule = `${inner} binds tighter than ${outer}`;
  if (innerLevel === undefined || outerLevel === undefined) return cite('6.5', rule);
  return cite(node.type === 'logical' ? '6.4.2' : '6.1.2', rule);
}
