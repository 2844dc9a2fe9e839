import type { Dialect, ParseOptions } from '../options.js';
import type * as tree from '../tree.js';
import { controlText, printExpression } from './expression.js';
import { entity, list, names, typeSpecifier } from './specification.js';
import { action, definitions, dummies, forallHeader, simpleStatement, words } from './statement.js';

/** Beyond this depth, indentation would grow faster than the tree. */
const DEEPEST_INDENT = 20;

/**
 * The text of a tree, which parses to the same tree but for its ranges. A block is printed in free form.
 * Parentheses are added only where a tree built by hand needs them. An `invalid` or unsupported node is `?`.
 */
export function print(node: tree.Expression | tree.Block, options?: Pick<ParseOptions, 'dialect'>): string {
  const dialect = options?.dialect ?? 'f77';
  if (node.kind !== 'block') return printExpression(node, dialect);
  const printer = new BlockPrinter(dialect);
  const functions = node.functions.map((each): tree.FunctionUnit => ({ ...each, kind: 'function' }));
  const units = [...functions, ...(node.units ?? [])].sort((a, b) => a.start - b.start);
  printer.body(node, 0);
  if (node.contains || printer.label !== undefined || (node.body.length > 0 && units.length > 0))
    printer.line('END', 0);
  for (const unit of units) printer.unit(unit, 0);
  return printer.text;
}

/** The one statement of an IF or WHERE that fits on a line. */
function shortAction(
  { arms, otherwise, construct }: tree.IfStatement | tree.Where,
  dialect: Dialect,
): string | undefined {
  const isShort = arms.length === 1 && arms[0].body.length === 1 && otherwise.length === 0 && !construct;
  return isShort ? action(arms[0].body[0], dialect) : undefined;
}

function isOneLine(statement: tree.Statement, dialect: Dialect): boolean {
  return (
    (statement.kind === 'if' ? shortAction(statement, dialect) : action(statement, dialect)) !== undefined
  );
}

class BlockPrinter {
  readonly #dialect: Dialect;
  text = '';
  /** That of the next line. */
  label: number | undefined;
  /** The labels of formats that have been assigned, for which a FORMAT is still to be printed. */
  readonly #formats = new Set<number>();

  constructor(dialect: Dialect) {
    this.#dialect = dialect;
  }

  line(text: string, depth: number): void {
    const label = this.label === undefined ? '' : `${this.label} `;
    this.text += `${label.padEnd(2 * Math.min(depth, DEEPEST_INDENT))}${text}\n`;
    this.label = undefined;
  }

  unit(unit: tree.ProgramUnit, depth: number): void {
    this.line(this.#header(unit), depth);
    this.body(unit, depth + 1);
    this.line('END', depth);
  }

  body({ body, contains }: Pick<tree.Block, 'body' | 'contains'>, depth: number): void {
    this.#statements(body, depth);
    // A label that is left belongs to the END.
    const { label } = this;
    for (this.label of this.#formats) this.line('FORMAT ()', depth);
    this.#formats.clear();
    this.label = undefined;
    if (contains) this.line('CONTAINS', Math.max(depth - 1, 0));
    for (const routine of contains ?? []) this.unit(routine, depth);
    this.label = label;
  }

  #header(unit: tree.ProgramUnit): string {
    if (unit.kind === 'block-data') return words('BLOCK DATA', unit.name?.name);
    const named = `${unit.kind.toUpperCase()} ${unit.name.name}`;
    if (unit.kind === 'program' || unit.kind === 'module') return named;
    const prefixes = words(unit.isRecursive && 'RECURSIVE', ...unit.prefixes);
    if (unit.kind === 'subroutine') return words(prefixes, named + dummies(unit.parameters));
    const type = unit.type && typeSpecifier(unit.type, this.#dialect);
    return words(
      prefixes,
      type,
      named + dummies(unit.parameters),
      unit.result && `RESULT(${unit.result.name})`,
    );
  }

  #statements(all: readonly tree.Statement[], depth: number, count = all.length): void {
    for (let index = 0; index < count; index++) {
      const statement = all[index];
      // A label that no statement follows needs an END IF to stand on.
      const needsEnd = all[index + 1]?.kind === 'label' && (all[index + 2]?.kind ?? 'label') === 'label';
      const isBlock = statement.kind === 'if' || statement.kind === 'where';
      if (isBlock && (needsEnd || !shortAction(statement, this.#dialect))) this.#branches(statement, depth);
      else this.#statement(statement, depth);
    }
  }

  #statement(statement: tree.Statement, depth: number): void {
    const dialect = this.#dialect;
    switch (statement.kind) {
      case 'label':
        this.#mark(statement.value);
        break;
      case 'if':
      case 'where':
        this.#shortForm(statement, depth);
        break;
      case 'do':
        this.#loop(statement, depth);
        break;
      case 'select':
        this.#select(statement, depth);
        break;
      case 'block-construct':
        this.#construct(statement, 'BLOCK', '', depth);
        break;
      case 'associate':
        this.#construct(
          statement,
          'ASSOCIATE',
          `(${definitions(statement.associations, '=>', dialect)})`,
          depth,
        );
        break;
      case 'forall':
        this.#construct(statement, 'FORALL', forallHeader(statement, dialect), depth);
        break;
      case 'type-definition':
      case 'enumeration':
      case 'interface':
        this.#definition(statement, depth);
        break;
      default:
        this.#noteFormat(statement);
        this.line(simpleStatement(statement, dialect), depth);
    }
  }

  #noteFormat(statement: tree.Statement): void {
    if (statement.kind === 'assign' && statement.isFormat) this.#formats.add(statement.label.value);
  }

  /** Of two labels in a row, the first is that of the END IF or END SELECT before them. */
  #mark(label: number): void {
    this.#labelLastLine();
    this.label = label;
  }

  #labelLastLine(): void {
    const { label, text } = this;
    if (label === undefined) return;
    const start = text.lastIndexOf('\n', text.length - 2) + 1;
    const last = text.slice(start);
    if (/^ *END/.test(last)) this.text = `${text.slice(0, start)}${label} ${last.trimStart()}`;
    else this.line('CONTINUE', 0);
    this.label = undefined;
  }

  /** A line that can have no label that is jumped to. */
  #unlabelled(text: string, depth: number): void {
    this.#labelLastLine();
    this.line(text, depth);
  }

  #opening({ construct }: { readonly construct?: tree.Name }, text: string, depth: number): void {
    this.line(words(construct && `${construct.name}:`, text), depth);
  }

  #construct(
    node: Extract<tree.Construct, { body: unknown }>,
    keyword: string,
    rest: string,
    depth: number,
  ): void {
    this.#opening(node, words(keyword, rest), depth);
    this.#statements(node.body, depth + 1);
    this.line(words('END', keyword, node.construct?.name), depth);
  }

  #shortForm(node: tree.IfStatement | tree.Where, depth: number): void {
    const [{ condition, body }] = node.arms;
    const head = `${node.kind.toUpperCase()} (${printExpression(condition, this.#dialect)})`;
    this.#noteFormat(body[0]);
    this.line(`${head} ${shortAction(node, this.#dialect)}`, depth);
  }

  #branches(node: tree.IfStatement | tree.Where, depth: number): void {
    const { arms, otherwise, construct } = node;
    const [keyword, then, other] = node.kind === 'if' ? ['IF', 'THEN', 'ELSE'] : ['WHERE', '', 'ELSEWHERE'];
    const heads = arms.map(({ condition }) => `${keyword} (${printExpression(condition, this.#dialect)})`);
    for (const [index, { body }] of arms.entries()) {
      if (index === 0) this.#opening(node, words(heads[0], then), depth);
      else this.#unlabelled(words('ELSE', heads[index], then), depth);
      this.#statements(body, depth + 1);
    }
    if (otherwise.length > 0) this.#unlabelled(other, depth);
    this.#statements(otherwise, depth + 1);
    this.#unlabelled(words('END', keyword, construct?.name), depth);
  }

  #loop(node: tree.DoLoop, depth: number): void {
    const { terminal, control, condition, concurrent, body } = node;
    const dialect = this.#dialect;
    const rest = words(
      terminal?.toString(),
      control && controlText(control, ', ', dialect),
      condition && `WHILE (${printExpression(condition, dialect)})`,
      concurrent && `CONCURRENT ${forallHeader(concurrent, dialect)}`,
    );
    if (terminal === undefined) {
      this.#construct(node, 'DO', rest, depth);
      return;
    }
    this.#opening(node, `DO ${rest}`, depth);
    const last = body.at(-1);
    const isShared = last?.kind === 'do' && last.terminal === terminal;
    const endsItself = !isShared && last !== undefined && !node.construct && isOneLine(last, dialect);
    this.#statements(body, depth + 1, endsItself ? body.length - 1 : body.length);
    if (isShared) return;
    if (this.label !== terminal) this.#mark(terminal);
    if (endsItself) this.#statement(last, depth + 1);
    else this.line(words('END DO', node.construct?.name), depth);
  }

  #select(node: tree.SelectCase, depth: number): void {
    this.#opening(node, `SELECT CASE (${printExpression(node.selector, this.#dialect)})`, depth);
    for (const { values, body } of node.cases) {
      this.#unlabelled(
        values ? `CASE (${list(values, printExpression, this.#dialect)})` : 'CASE DEFAULT',
        depth,
      );
      this.#statements(body, depth + 1);
    }
    this.#unlabelled(words('END SELECT', node.construct?.name), depth);
  }

  #definition(node: tree.TypeDefinition | tree.Enumeration | tree.InterfaceBlock, depth: number): void {
    if (node.kind === 'type-definition') {
      const head = ['TYPE', node.access, node.parent && `EXTENDS(${node.parent.name})`].filter(
        (part) => part,
      );
      this.line(`${head.join(', ')} :: ${node.name.name}`, depth);
      this.#statements(node.components, depth + 1);
      this.line('END TYPE', depth);
    } else if (node.kind === 'enumeration') {
      this.line('ENUM, BIND(C)', depth);
      for (const each of node.entities) this.line(`ENUMERATOR :: ${entity(each, this.#dialect)}`, depth + 1);
      this.line('END ENUM', depth);
    } else {
      this.line(words(node.isAbstract && 'ABSTRACT', 'INTERFACE', node.name?.name), depth);
      for (const routine of node.bodies) this.unit(routine, depth + 1);
      if (node.procedures.length > 0) this.line(`MODULE PROCEDURE ${names(node.procedures)}`, depth + 1);
      this.line('END INTERFACE', depth);
    }
  }
}
