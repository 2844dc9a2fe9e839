import { posix } from 'node:path';
import { type Program, parseSync, type Span } from 'oxc-parser';

export const SOURCE_DIRECTORY = 'packages/elementary/src';

/** The module that is written by hand in both languages. */
export const INSTRUCTIONS = 'instructions';

/** A parsed module of @formula77/elementary. */
export class Source {
  readonly path: string;
  readonly program: Program;
  /** The functions that it imports from the instructions. */
  readonly instructions = new Set<string>();
  /** The other modules that it imports or exports from. */
  readonly dependencies: string[] = [];

  /** A name is a path below the source directory, without its ending. */
  constructor(
    readonly name: string,
    readonly text: string,
  ) {
    this.path = `${SOURCE_DIRECTORY}/${name}.ts`;
    const { program, errors } = parseSync(this.path, this.text);
    if (errors.length > 0) throw new Error(`${this.path}: ${errors[0].message}`);
    this.program = program;
    this.readImports();
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Whether it is the test that chooses an algorithm at compile time. */
  isChoice(test: Span): boolean {
    return this.textOf(test) === 'tablesAreSlow()';
  }

  /** Whether it is the test of a shortcut, which only vectors in C++ take. */
  isShortcut(test: Span): boolean {
    return /^all(Within|Regular)\(/.test(this.textOf(test));
  }

  /** Whether JavaScript and WebAssembly leave out the `if` that has this test. */
  isOnlyNative(test: Span): boolean {
    return this.isChoice(test) || this.isShortcut(test);
  }

  /** The documentation comment just before a declaration, with its line break, or nothing. */
  commentBefore({ start }: Span): string {
    const before = this.text.slice(0, start);
    return before.endsWith('*/\n') ? before.slice(before.lastIndexOf('/**')) : '';
  }

  refuse(node: Span, remedy = 'see docs/internals/functions.md for what can be'): never {
    const line = this.text.slice(0, node.start).split('\n').length;
    const [excerpt] = this.textOf(node).split('\n');
    throw new Error(`${this.path}:${line}: "${excerpt}" cannot be translated: ${remedy}`);
  }

  private readImports(): void {
    for (const node of this.program.body) {
      if (!('source' in node) || !node.source) continue;
      const module = posix.join(posix.dirname(this.name), node.source.value).replace(/\.js$/, '');
      if (module !== INSTRUCTIONS) this.dependencies.push(module);
      if (node.type !== 'ImportDeclaration') continue;
      for (const specifier of node.specifiers) {
        const { name } = specifier.local;
        const keepsName = specifier.type === 'ImportSpecifier' && this.textOf(specifier.imported) === name;
        if (!keepsName) this.refuse(specifier, 'import it under its own name');
        if (module === INSTRUCTIONS) this.instructions.add(name);
      }
    }
  }
}
