/**
 * The functions as code that records their vector form on a `VectorMachine`, from which the evaluator makes
 * WebAssembly. So `a + b` becomes `v.add(a, b)`. As in C++, the body of a plain `if` is left out.
 */
import type {
  Argument,
  CallExpression,
  Function as FunctionNode,
  IfStatement,
  PrivateIdentifier,
  Span,
  Statement,
  TSInterfaceDeclaration,
  TSTypeAnnotation,
} from 'oxc-parser';
import { NOTICE } from './flatten.js';
import type { Library } from './library.js';
import type { Source } from './source.js';
import { indent } from './statements.js';

const OPERATORS = new Map(
  Object.entries({ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div', '&&': 'and', '||': 'or' }),
);
const COMPARISONS = new Map(Object.entries({ '<': 'lt', '<=': 'le', '===': 'eq', '!==': 'ne' }));
const MIRRORED = new Map(Object.entries({ '>': 'lt', '>=': 'le' }));

/** The built-ins, and the instructions that work on bits. Other instructions are translated like any function. */
const OF_THE_MACHINE = new Set([
  ...['Math.abs', 'Math.sqrt', 'Math.fround', 'Number.isNaN'],
  ...['scale', 'exponentOf', 'significandOf', 'timesSignOf', 'tableIndex', 'negateIfSet', 'isNearTie'],
]);

const bodyOf = (node: Statement): Statement[] => (node.type === 'BlockStatement' ? node.body : [node]);

function anyLaneTest(source: Source, { test }: IfStatement): Argument | undefined {
  return test.type === 'CallExpression' && source.textOf(test.callee) === 'anyLane'
    ? test.arguments[0]
    : undefined;
}

/** The statements that a vector may run, nested ones included. */
function onVectorPath(source: Source, statements: readonly Statement[]): Statement[] {
  return statements.flatMap((node) => {
    const isTaken = node.type === 'IfStatement' && anyLaneTest(source, node) !== undefined;
    return isTaken ? onVectorPath(source, bodyOf(node.consequent)) : [node];
  });
}

/** The variables from outside that the statements assign to. */
function assignedBy(source: Source, statements: readonly Statement[]): string[] {
  const assigned = new Set<string>();
  const own = new Set<string>();
  for (const node of statements) {
    if (node.type === 'VariableDeclaration')
      for (const { id } of node.declarations) own.add((id as { name: string }).name);
    if (node.type === 'ExpressionStatement' && node.expression.type === 'AssignmentExpression') {
      assigned.add(source.textOf(node.expression.left));
    }
  }
  return [...assigned].filter((name) => !own.has(name));
}

/** Translates the declarations of one module, and notes the names that they use. */
class Translator {
  constructor(
    private readonly source: Source,
    private readonly used: Set<string>,
  ) {}

  function(name: string, node: FunctionNode): string[] {
    const parameters = node.params.map((parameter) => {
      if (parameter.type !== 'Identifier') return this.source.refuse(parameter);
      return `${parameter.name}: ${this.#type(parameter)}`;
    });
    const result = this.#type({ ...node, typeAnnotation: node.returnType });
    const head = `export function ${name}(${['v: VectorMachine', ...parameters].join(', ')}): ${result} {`;
    return [head, ...indent(this.#statements(node.body?.body ?? [])), '}'];
  }

  record(node: TSInterfaceDeclaration): string[] {
    const fields = node.body.body.map((field) => {
      if (field.type !== 'TSPropertySignature') return this.source.refuse(field);
      return `${this.source.textOf(field.key)}: ${this.#type(field)};`;
    });
    return [`interface ${node.id.name} { ${fields.join(' ')} }`];
  }

  #type(node: Span & { typeAnnotation?: TSTypeAnnotation | null }): string {
    const type = node.typeAnnotation?.typeAnnotation;
    return type?.type === 'TSTypeReference' ? this.#use(this.source.textOf(type)) : 'Lanes';
  }

  #use(name: string): string {
    this.used.add(name);
    return name;
  }

  #statements([node, ...rest]: readonly Statement[]): string[] {
    if (node === undefined) return [];
    if (node.type === 'ReturnStatement')
      return [`return ${this.#value(node.argument ?? this.source.refuse(node))};`];
    if (node.type === 'IfStatement') return this.#branch(node, rest);
    return [...this.#simple(node), ...this.#statements(rest)];
  }

  #simple(node: Statement): string[] {
    const { source } = this;
    if (node.type === 'VariableDeclaration') {
      return node.declarations.map(({ id, init }) => {
        if (id.type !== 'Identifier' || !init) return source.refuse(node);
        const type = node.kind === 'let' || id.typeAnnotation ? `: ${this.#type(id)}` : '';
        return `${node.kind} ${id.name}${type} = ${this.#value(init)};`;
      });
    }
    if (node.type !== 'ExpressionStatement' || node.expression.type !== 'AssignmentExpression') {
      return source.refuse(node, 'an instruction that works on bits must be a method of VectorMachine');
    }
    const { left, operator, right } = node.expression;
    const [name, value] = [source.textOf(left), this.#value(right)];
    return [`${name} = ${operator === '=' ? value : `v.${OPERATORS.get(operator[0])}(${name}, ${value})`};`];
  }

  /** Both ways are recorded, so each gets its own copies of the variables that the first assigns to. */
  #branch(node: IfStatement, rest: readonly Statement[]): string[] {
    if (this.source.isOnlyNative(node.test)) return this.#statements(rest);
    const test = anyLaneTest(this.source, node);
    if (test === undefined) return [`v.rare(${this.#value(node.test)});`, ...this.#statements(rest)];
    const body = bodyOf(node.consequent);
    const taken = onVectorPath(this.source, body);
    const opening = `v.ifAnyLane(${this.#value(test)}, () => {`;
    if (taken.some(({ type }) => type === 'ReturnStatement')) {
      const changed = assignedBy(this.source, onVectorPath(this.source, [...body, ...rest]));
      const then = this.#onCopies(changed, this.#statements([...body, ...rest]));
      return [`return ${opening}`, ...then, '}, () => {', ...indent(this.#statements(rest)), '});'];
    }
    const changed = assignedBy(this.source, taken);
    const list = `[${changed.join(', ')}]`;
    const then = this.#onCopies(changed, [...this.#statements(body), `return ${list} as const;`]);
    return [`${list} = ${opening}`, ...then, `}, () => ${list} as const);`, ...this.#statements(rest)];
  }

  #onCopies(names: readonly string[], lines: string[]): string[] {
    const outer = names.filter((name) => !lines.some((line) => line.startsWith(`let ${name}:`))).join(', ');
    if (outer === '') return indent(lines);
    return indent([`return ((${outer}) => {`, ...indent(lines), `})(${outer});`]);
  }

  #call(node: CallExpression): string {
    const name = this.source.textOf(node.callee);
    const args = node.arguments.map((argument) => this.#value(argument));
    if (OF_THE_MACHINE.has(name)) return `v.${name.replace(/^\w+\./, '')}(${args.join(', ')})`;
    if (node.callee.type !== 'Identifier') this.source.refuse(node);
    return `${this.#use(name)}(${['v', ...args].join(', ')})`;
  }

  #value(node: Argument | PrivateIdentifier): string {
    const { source } = this;
    const of = (child: Argument | PrivateIdentifier): string => this.#value(child);
    switch (node.type) {
      case 'Identifier':
        return this.#use(node.name);
      case 'Literal':
        return source.textOf(node);
      case 'ParenthesizedExpression':
        return of(node.expression);
      case 'UnaryExpression':
        if (node.operator === '-' && node.argument.type === 'Literal') return source.textOf(node);
        return `v.${node.operator === '!' ? 'not' : 'neg'}(${of(node.argument)})`;
      case 'BinaryExpression':
      case 'LogicalExpression': {
        const { operator, left, right } = node;
        if (operator === '**') return source.textOf(node);
        if (MIRRORED.has(operator)) return `v.${MIRRORED.get(operator)}(${of(right)}, ${of(left)})`;
        const method = OPERATORS.get(operator) ?? COMPARISONS.get(operator) ?? source.refuse(node);
        return `v.${method}(${of(left)}, ${of(right)})`;
      }
      case 'ConditionalExpression':
        return `v.select(${of(node.test)}, ${of(node.consequent)}, ${of(node.alternate)})`;
      case 'CallExpression':
        return this.#call(node);
      case 'MemberExpression':
        if (node.computed) return `v.lookUp(${of(node.object)}, ${of(node.property)})`;
        return `${of(node.object)}.${node.property.name}`;
      case 'ObjectExpression': {
        const fields = node.properties.map((field) =>
          field.type === 'Property'
            ? `${source.textOf(field.key)}: ${of(field.value)}`
            : source.refuse(field),
        );
        return `{ ${fields.join(', ')} }`;
      }
      default:
        return source.refuse(node);
    }
  }
}

function recordsOf(library: Library): Map<string, [Source, TSInterfaceDeclaration]> {
  const records = new Map<string, [Source, TSInterfaceDeclaration]>();
  for (const source of library.sources) {
    for (const statement of source.program.body) {
      const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      if (node?.type === 'TSInterfaceDeclaration') records.set(node.id.name, [source, node]);
    }
  }
  return records;
}

/** A table is imported. A number is declared again, after those that it is made from. */
function constants(library: Library, names: Iterable<string>, declared = new Set<string>()): string[] {
  return [...names].flatMap((name) => {
    const { source, node } = library.definitions.get(name) ?? {};
    if (!source || node?.type !== 'VariableDeclarator' || !node.init || declared.has(name)) return [];
    declared.add(name);
    if (node.init.type === 'CallExpression') return [`import { ${name} } from '../${source.name}.js';`];
    const value = source.textOf(node.init);
    return [...constants(library, value.match(/\b[A-Z]\w*/g) ?? [], declared), `const ${name} = ${value};`];
  });
}

export function vectorModule(library: Library): string {
  const records = recordsOf(library);
  const used = new Set(library.functions());
  const declarations: string[] = [];
  // Iterating over a set also visits what is added on the way.
  for (const name of used) {
    const record = records.get(name);
    if (record) declarations.push(...new Translator(record[0], used).record(record[1]), '');
    const { source, node } = library.definitions.get(name) ?? {};
    if (source && node?.type === 'FunctionDeclaration') {
      declarations.push(...new Translator(source, used).function(name, node), '');
    }
  }
  const entries = indent(library.functions().map((name) => `${name},`));
  return [
    NOTICE,
    "import type { Lanes, VectorFunction, VectorMachine } from '../vector-machine.js';",
    ...constants(library, used),
    '',
    ...declarations,
    'export const vectorFunctions: Readonly<Record<string, VectorFunction | undefined>> = {',
    ...entries,
    '};\n',
  ].join('\n');
}
