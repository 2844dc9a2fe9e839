/** What the code of a built module refers to: snippets of the runtime, and strings. */
import type { Scope } from '@formula77/evaluator/internal';
import type { Kind } from '@formula77/operations';
import type { Opcode } from '@formula77/tape';
import { runtime, snippets } from './snippets.js';

/** The only way by which a user's text enters a module. It is plain ASCII, and safe inside a script element too. */
export function json(value: unknown): string {
  const escaped = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value).replace(/[^ -~]|[<>]/g, escaped);
}

export const ARRAYS: Readonly<Record<Kind, string>> = {
  i32: 'Int32Array',
  f32: 'Float32Array',
  f64: 'Float64Array',
  bool: 'Uint8Array',
  text: 'Array',
};

export function newArray(kind: Kind, length: number): string {
  return `new ${ARRAYS[kind]}(${length})${kind === 'text' ? ".fill('')" : ''}`;
}

export class ModuleScope implements Scope {
  readonly #snippets = new Set<number>();
  readonly #data = new Map<string, string>();

  /** The name of one of the runtime's exports, which the module will hold. */
  use(exported: string): string {
    const found = runtime.get(exported);
    if (found === undefined) throw new TypeError(`A built module's runtime has no ${exported}`);
    this.#snippets.add(found.snippet);
    return found.name;
  }

  /** A name for a string, or for anything else that JSON can hold. */
  text(value: unknown): string {
    const literal = json(value);
    if (!this.#data.has(literal)) this.#data.set(literal, `$${this.#data.size}`);
    return this.#data.get(literal) as string;
  }

  apply({ name, family, args: kinds }: Opcode, args: readonly string[]): string {
    const elementary = kinds[0] === 'f32' ? `${family}f` : family;
    return `${this.use(runtime.has(name) ? name : elementary)}(${args.join(', ')})`;
  }

  /** Declares all that has been asked for. */
  declarations(): string[] {
    // Iterating over a set also visits what is added on the way.
    for (const snippet of this.#snippets)
      for (const other of snippets[snippet].needs) this.#snippets.add(other);
    const used = snippets.filter((_, at) => this.#snippets.has(at)).map(({ text }) => text);
    return [...used, ...[...this.#data].map(([literal, name]) => `const ${name}=${literal};`)];
  }
}
