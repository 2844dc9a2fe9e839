/**
 * The common path of each function as one straight JavaScript function. Engines inline only so much, and
 * allocate every pair and number that crosses a call which they leave, at two or three times the cost.
 */
import type {
  Argument,
  CallExpression,
  Function as FunctionNode,
  PrivateIdentifier,
  Statement,
} from 'oxc-parser';
import { type Library, ROOT } from './library.js';
import type { Source } from './source.js';

/** An expression's text, or a record that has been taken apart. */
type Value = string | Map<string, Value>;

interface Scope {
  readonly source: Source;
  readonly variables: Map<string, Value>;
}

export const NOTICE = `// Generated from ../${ROOT}.ts and what it reaches by "npm run generate". Do not edit.
// biome-ignore-all format: generated
// biome-ignore-all lint: generated
// biome-ignore-all assist: generated`;

/** A name or a number, which is cheap to repeat. */
const ATOM = /^(\w+|\(*-?\d[\d.]*(e[+-]\d+)?\)*)$/;

/** Built-ins that cost nothing if they are computed early, and are often asked for twice. */
const CHEAP_READS = new Set(['Math.abs', 'scratch.getInt32']);

class Flattener {
  readonly lines: string[] = [];
  /** The variable that holds each expression. V8 inlines a function only if it is short as written. */
  private readonly computed = new Map<string, string>();
  /** The last statement that stored a number in `scratch`, whose bits later ones read. */
  private lastStore = '';

  /** `escapeCall` computes the whole function from its source. `objects` collects the tables in use. */
  constructor(
    private readonly library: Library,
    private readonly objects: Set<string>,
    private readonly escapeCall: string,
  ) {}

  inline(source: Source, node: FunctionNode, args: Value[]): Value {
    const scope: Scope = { source, variables: new Map() };
    for (const [index, name] of parameterNames(source, node).entries()) this.bind(scope, name, args[index]);
    for (const statement of node.body?.body ?? []) {
      if (statement.type !== 'ReturnStatement') this.perform(scope, statement);
      else if (statement.argument) return this.value(scope, statement.argument);
    }
    return source.refuse(node, 'end it with "return"');
  }

  private perform(scope: Scope, node: Statement): void {
    if (node.type === 'IfStatement') {
      if (scope.source.isOnlyNative(node.test)) return;
      this.lines.push(`if (${this.text(scope, node.test)}) return ${this.escapeCall};`);
    } else if (node.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) {
        if (id.type === 'Identifier' && init) this.bind(scope, id.name, this.value(scope, init));
      }
    } else if (node.type !== 'ExpressionStatement') {
      scope.source.refuse(node, 'a loop must be reached only through a plain "if"');
    } else if (node.expression.type === 'AssignmentExpression') {
      const { left, operator, right } = node.expression;
      const name = scope.source.textOf(left);
      const old = scope.variables.get(name);
      const value = this.value(scope, right);
      this.bind(scope, name, operator === '=' ? value : `${old} ${operator[0]} (${value})`);
    } else {
      const store = `${this.text(scope, node.expression)};`;
      if (store !== this.lastStore) this.lines.push(store);
      this.lastStore = store;
    }
  }

  private bind(scope: Scope, name: string, value: Value): void {
    scope.variables.set(name, this.saved(name, value));
  }

  /** Computes it now, so that it can be used twice, or after `scratch` has changed. */
  private saved(name: string, value: Value): Value {
    if (typeof value !== 'string' || ATOM.test(value)) return value;
    const key = value.includes('scratch') ? this.lastStore + value : value;
    const earlier = this.computed.get(key);
    if (earlier !== undefined) return earlier;
    const variable = `${name}_${this.lines.length}`;
    this.lines.push(`const ${variable} = ${value};`);
    this.computed.set(key, variable);
    return variable;
  }

  /** A constant is written out, and a table keeps its name. */
  private global(name: string): Value {
    const { source, node } = this.library.definitions.get(name) ?? {};
    if (!source || node?.type !== 'VariableDeclarator' || !node.init) return name;
    if (node.init.type !== 'CallExpression' && node.init.type !== 'NewExpression') {
      const text = this.text({ source, variables: new Map() }, node.init);
      return node.init.type === 'Literal' ? text : `(${text})`;
    }
    this.objects.add(name);
    return name;
  }

  private call(scope: Scope, node: CallExpression): Value {
    const args = node.arguments.map((argument) => this.value(scope, argument));
    const name = scope.source.textOf(node.callee);
    const callee = this.library.definitions.get(name);
    if (callee && callee.node.type !== 'VariableDeclarator') {
      return this.saved(name, this.inline(callee.source, callee.node, args));
    }
    const builtIn = `${this.text(scope, node.callee)}(${args.join(', ')})`;
    return CHEAP_READS.has(name) ? this.saved(name.split('.')[1], builtIn) : builtIn;
  }

  private text(scope: Scope, node: Argument | PrivateIdentifier): string {
    const value = this.value(scope, node);
    return typeof value === 'string' ? value : scope.source.refuse(node, 'use its fields one by one');
  }

  private value(scope: Scope, node: Argument | PrivateIdentifier): Value {
    const of = (child: Argument | PrivateIdentifier): string => this.text(scope, child);
    switch (node.type) {
      case 'Identifier':
        return scope.variables.get(node.name) ?? this.global(node.name);
      case 'Literal':
        return scope.source.textOf(node);
      case 'ParenthesizedExpression':
        return `(${of(node.expression)})`;
      case 'UnaryExpression':
        return `(${node.operator}${of(node.argument)})`;
      case 'BinaryExpression':
      case 'LogicalExpression':
        return `${of(node.left)} ${node.operator} ${of(node.right)}`;
      case 'ConditionalExpression':
        return `${of(node.test)} ? ${of(node.consequent)} : ${of(node.alternate)}`;
      case 'CallExpression':
        return this.call(scope, node);
      case 'MemberExpression': {
        if (node.computed) return `${of(node.object)}[${of(node.property)}]`;
        const object = this.value(scope, node.object);
        if (typeof object === 'string') return `${object}.${node.property.name}`;
        return object.get(node.property.name) ?? scope.source.refuse(node);
      }
      case 'ObjectExpression':
        return new Map(
          node.properties.map((field) => {
            if (field.type !== 'Property') return scope.source.refuse(field);
            const name = scope.source.textOf(field.key);
            return [name, this.saved(name, this.value(scope, field.value))];
          }),
        );
      default:
        return scope.source.refuse(node);
    }
  }
}

/** Puts each value that is used once in the place of its use, unless it must be read before `scratch` changes. */
function withoutSingleUses(lines: readonly string[]): string[] {
  let body = lines.join('\n');
  for (const line of lines) {
    const name = line.match(/^const (\w+) =/)?.[1];
    const mention = new RegExp(`\\b${name}\\b`, 'g');
    if (name === undefined || line.includes('scratch') || body.match(mention)?.length !== 2) continue;
    const [declaration, value] = body.match(new RegExp(`const ${name} = (.*);\\n`)) as RegExpMatchArray;
    body = body.replace(declaration, '').replace(mention, `(${value})`);
  }
  return body.split('\n');
}

function parameterNames(source: Source, node: FunctionNode): string[] {
  return node.params.map((parameter) =>
    parameter.type === 'Identifier' ? parameter.name : source.refuse(parameter),
  );
}

function flatFunction(library: Library, objects: Set<string>, name: string): string {
  const { source, node, comment } = library.definitions.get(name) ?? {};
  if (!source || node?.type !== 'FunctionDeclaration')
    throw new Error(`${ROOT}.ts may export only functions: ${name}`);
  const parameters = parameterNames(source, node);
  // The plus sign tells an engine once and for all that it has a number.
  const args = parameters.map((parameter) => `+${parameter}`);
  const flattener = new Flattener(library, objects, `${ROOT}.${name}(${args.join(', ')})`);
  const result = flattener.inline(source, node, args);
  const isRecord = typeof result !== 'string';
  const returned = isRecord ? `{ ${[...result].map((field) => field.join(': ')).join(', ')} }` : result;
  const type = isRecord ? `ReturnType<typeof ${ROOT}.${name}>` : 'number';
  return [
    `${comment}export function ${name}(${parameters.map((each) => `${each}: number`).join(', ')}): ${type} {`,
    ...withoutSingleUses([...flattener.lines, `return ${returned};`]).map((line) => `  ${line}`),
    '}',
  ].join('\n');
}

export function flatModule(library: Library): string {
  const objects = new Set<string>();
  const functions = library.functions().map((name) => flatFunction(library, objects, name));
  const imports = [...objects].map(
    (name) => `import { ${name} as ${name}_ } from '../${library.definitions.get(name)?.source.name}.js';`,
  );
  // An import may change, as far as an engine knows, so it would be looked up at every use.
  const constants = [...objects].map((name) => `const ${name} = ${name}_;`);
  const head = [NOTICE, `import * as ${ROOT} from '../${ROOT}.js';`, ...imports, '', ...constants].join('\n');
  return `${[head, ...functions].join('\n\n')}\n`;
}
