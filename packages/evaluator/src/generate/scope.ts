/** What generated code refers to by name, and the one place where text becomes a function. */
import type { Opcode } from '@formula77/tape';
import { PRELUDE } from './spellings.js';

export interface Scope {
  /** An expression for a string. */
  text(value: string): string;
  /** An expression that applies a primitive which has no spelling. */
  apply(op: Opcode, args: readonly string[]): string;
}

/** Once `eval` has been refused, why. Asking again would only fill a page's log. */
let refusal: string | undefined;
let hasAsked = false;

function makeFunction(body: string): ((shared: unknown[]) => unknown) | undefined {
  if (refusal !== undefined) return undefined;
  hasAsked = true;
  try {
    return new Function('shared', body) as (shared: unknown[]) => unknown;
  } catch (error) {
    if (error instanceof SyntaxError) throw error;
    refusal = String(error);
    return undefined;
  }
}

/** Undefined where JavaScript may be generated. */
export function refusalOfEval(): string | undefined {
  if (!hasAsked) makeFunction('');
  return refusal;
}

/** Hands functions, strings and arrays to the code as data, named `shared0` and so on. */
export class SharingScope implements Scope {
  readonly #shared = new Map<unknown, string>();

  share(value: unknown): string {
    if (!this.#shared.has(value)) this.#shared.set(value, `shared${this.#shared.size}`);
    return this.#shared.get(value) as string;
  }

  text(value: string): string {
    return this.share(value);
  }

  apply(op: Opcode, args: readonly string[]): string {
    return `${this.share(op.apply)}(${args.join(', ')})`;
  }

  /** The value of an expression that may use the shared names. Undefined where `eval` is not allowed. */
  evaluate<Result>(expression: string): Result | undefined {
    const names = [...this.#shared.values()].join(', ');
    const make = makeFunction(`'use strict'; ${PRELUDE} const [${names}] = shared; return ${expression};`);
    return make?.([...this.#shared.keys()]) as Result | undefined;
  }
}
