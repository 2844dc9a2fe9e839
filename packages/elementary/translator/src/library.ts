import type { Function as FunctionNode, Statement, VariableDeclarator } from 'oxc-parser';
import { INSTRUCTIONS, Source } from './source.js';

/** The module that lists the functions. */
export const ROOT = 'functions';

export interface Definition {
  readonly source: Source;
  readonly node: FunctionNode | VariableDeclarator;
  readonly comment: string;
}

export function definedBy(statement: Statement): (FunctionNode | VariableDeclarator)[] {
  const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (node?.type === 'FunctionDeclaration') return [node];
  return node?.type === 'VariableDeclaration' ? node.declarations : [];
}

/** The modules that the root reaches. Their functions and constants share one namespace. */
export class Library {
  readonly sources: Source[] = [];
  readonly definitions = new Map<string, Definition>();

  /** `read` gives the text of a module. */
  constructor(read: (name: string) => string) {
    // Iterating over a set also visits what is added on the way.
    const names = new Set([ROOT]);
    for (const name of names) {
      const source = new Source(name, read(name));
      for (const dependency of source.dependencies) names.add(dependency);
      this.sources.push(source);
    }
    this.define(new Source(INSTRUCTIONS, read(INSTRUCTIONS)));
    for (const source of this.sources) this.define(source);
  }

  /** The names of the functions that the root exports. */
  functions(): string[] {
    const [root] = this.sources;
    return root.program.body
      .flatMap((node) => (node.type === 'ExportNamedDeclaration' ? node.specifiers : []))
      .map((specifier) => root.textOf(specifier))
      .filter((name) => this.definitions.has(name));
  }

  private define(source: Source): void {
    for (const statement of source.program.body) {
      for (const node of definedBy(statement)) {
        const name = node.id?.type === 'Identifier' ? node.id.name : source.refuse(node);
        const earlier = this.definitions.get(name);
        if (earlier) source.refuse(node, `${earlier.source.path} already uses the name ${name}`);
        this.definitions.set(name, { source, node, comment: source.commentBefore(statement) });
      }
    }
  }
}
