import type { Dialect, ParseOptions } from '../options.js';
import type { Block, Expression, FunctionSubprogram, IfStatement, Statement } from '../tree.js';
import { printExpression } from './expression.js';
import { dataSet, entity, implicitRule, list, names, typeSpecifier, typeStatement } from './specification.js';

/** Beyond this depth, indentation would grow faster than the tree. */
const DEEPEST_INDENT = 20;

/**
 * The text of a tree, which parses to the same tree but for its ranges. A block is printed in free form.
 * Parentheses are added only where a tree built by hand needs them, and an `invalid` node is printed as `?`.
 */
export function print(tree: Expression | Block, options?: Pick<ParseOptions, 'dialect'>): string {
  const dialect = options?.dialect ?? 'f77';
  if (tree.kind !== 'block') return printExpression(tree, dialect);
  const printer = new BlockPrinter(dialect);
  printer.statements(tree.body, 0);
  if (tree.body.length > 0 && tree.functions.length > 0) printer.line('END', 0);
  for (const subprogram of tree.functions) printer.subprogram(subprogram);
  return printer.text;
}

class BlockPrinter {
  readonly #dialect: Dialect;
  text = '';

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  line(text: string, depth: number): void {
    this.text += `${'  '.repeat(Math.min(depth, DEEPEST_INDENT))}${text}\n`;
  }

  statements(all: readonly Statement[], depth: number): void {
    for (const statement of all) {
      if (statement.kind === 'if') this.#if(statement, depth);
      else this.line(simpleStatement(statement, this.#dialect), depth);
    }
  }

  subprogram({ prefixes, type, name, parameters, result, body }: FunctionSubprogram): void {
    const words: string[] = [...prefixes];
    if (type) words.push(typeSpecifier(type, this.#dialect));
    words.push(`FUNCTION ${name.name}(${names(parameters)})`);
    if (result) words.push(`RESULT(${result.name})`);
    this.line(words.join(' '), 0);
    this.statements(body, 1);
    this.line('END', 0);
  }

  #if({ arms, otherwise }: IfStatement, depth: number): void {
    const conditions = arms.map(({ condition }) => `IF (${printExpression(condition, this.#dialect)})`);
    const only =
      arms.length === 1 && otherwise.length === 0 && arms[0].body.length === 1 ? arms[0].body[0] : undefined;
    if (only?.kind === 'assignment' || only?.kind === 'continue' || only?.kind === 'return') {
      this.line(`${conditions[0]} ${simpleStatement(only, this.#dialect)}`, depth);
      return;
    }
    for (const [index, { body }] of arms.entries()) {
      this.line(`${index > 0 ? 'ELSE ' : ''}${conditions[index]} THEN`, depth);
      this.statements(body, depth + 1);
    }
    if (otherwise.length > 0) this.line('ELSE', depth);
    this.statements(otherwise, depth + 1);
    this.line('END IF', depth);
  }
}

function simpleStatement(statement: Exclude<Statement, IfStatement>, dialect: Dialect): string {
  const text = (expression: Expression): string => printExpression(expression, dialect);
  switch (statement.kind) {
    case 'assignment':
      return `${dialect === 'basic' ? 'LET ' : ''}${text(statement.target)} = ${text(statement.value)}`;
    case 'type':
      return typeStatement(statement, dialect);
    case 'dimension':
      return `${dialect === 'basic' ? 'DIM' : 'DIMENSION'} ${list(statement.entities, entity, dialect)}`;
    case 'implicit':
      return `IMPLICIT ${list(statement.rules, implicitRule, dialect)}`;
    case 'implicit-none':
      return 'IMPLICIT NONE';
    case 'parameter':
      return `PARAMETER (${list(statement.definitions, ({ name, value }) => `${name.name} = ${text(value)}`, dialect)})`;
    case 'data':
      return `DATA ${list(statement.sets, dataSet, dialect)}`;
    case 'external':
    case 'intrinsic':
      return `${statement.kind.toUpperCase()} ${names(statement.names)}`;
    case 'intent':
      return `INTENT(${statement.intent}) ${names(statement.names)}`;
    case 'def':
      return `DEF ${statement.name.name}${statement.parameter ? `(${statement.parameter.name})` : ''} = ${text(statement.body)}`;
    case 'option-base':
      return `OPTION BASE ${statement.base}`;
    case 'continue':
    case 'return':
      return statement.kind.toUpperCase();
    default:
      return '?';
  }
}
