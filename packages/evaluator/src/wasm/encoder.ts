/** Writes a module in WebAssembly's binary format. */
import { i32, plain } from './opcodes.js';

/** Bytes, nested as is convenient. An expression is its operands and then its instruction. */
export type Code = number | readonly Code[];

export function unsigned(value: number): Code {
  return value < 128 ? value : [(value & 127) | 128, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signed(value >> 7)];
}

export const integer = (value: number): Code => [i32.constant, signed(value)];

/** What follows a load or a store: no promise of alignment, and a number to add to the address. */
export const offset = (bytes: number): Code => [0, unsigned(bytes)];

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

/** A local variable. As code, it reads its value. */
export type Local = readonly [typeof plain.get, Code];

/** Opaque to its holder: a block or a loop that is open. */
export type Label = number;

export class Body {
  readonly parameters: readonly Local[];
  readonly #types: number[] = [];
  readonly #bytes: number[] = [];
  #depth = 0;
  /** The locals of the innermost `temporarily`, and by type those that earlier ones have left. */
  #temporaries: [type: number, local: Local][] | undefined;
  readonly #spare = new Map<number, Local[]>();

  constructor(
    readonly parameterTypes: readonly number[],
    readonly resultTypes: readonly number[],
  ) {
    this.parameters = parameterTypes.map((_, index): Local => [plain.get, unsigned(index)]);
  }

  emit(...code: Code[]): void {
    flatten(code, this.#bytes);
  }

  local(type: number): Local {
    const local: Local = (this.#temporaries && this.#spare.get(type)?.pop()) ?? [
      plain.get,
      unsigned(this.parameters.length + this.#types.push(type) - 1),
    ];
    this.#temporaries?.push([type, local]);
    return local;
  }

  set(local: Local, ...value: Code[]): void {
    this.emit(value, plain.set, local[1]);
  }

  /** Computes a value now, into a new local. */
  keep(type: number, ...value: Code[]): Local {
    const local = this.local(type);
    this.set(local, value);
    return local;
  }

  /** The locals that `write` makes are used again afterwards. Compilers slow down with many locals and blocks. */
  temporarily(write: () => void): void {
    const outer = this.#temporaries;
    this.#temporaries = [];
    write();
    for (const [type, local] of this.#temporaries) {
      if (!this.#spare.has(type)) this.#spare.set(type, []);
      this.#spare.get(type)?.push(local);
    }
    this.#temporaries = outer;
  }

  /** A branch to a block leaves it, and one to a loop starts it again. */
  enclose(kind: 'block' | 'loop' | 'if', write: (label: Label) => void): void {
    this.emit(plain[kind]);
    write(++this.#depth);
    this.#depth--;
    this.emit(plain.end);
  }

  when(condition: Code, then: () => void, otherwise?: () => void): void {
    this.emit(condition);
    this.enclose('if', () => {
      then();
      if (otherwise !== undefined) this.emit(plain.else);
      otherwise?.();
    });
  }

  branchIf(condition: Code, label: Label): void {
    this.emit(condition, plain.brIf, unsigned(this.#depth - label));
  }

  encode(): Code {
    return sized([list(this.#types.map((type) => [1, type])), this.#bytes, plain.end]);
  }
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => list([...text].map((letter) => letter.charCodeAt(0)));

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [unsigned(bytes.length), bytes];
}

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTIONS = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const FUNCTION_TYPE = 0x60;
const [FUNCTION, MEMORY] = [0, 2];

/** The number by which code calls the imported function. The module's own follow it. */
export const HOST_FUNCTION = 0;

/** It imports `host.memory` and `host.apply`, which takes the types given, and exports its first function as `run`. */
export function encodeModule(bodies: readonly Body[], applyTypes: readonly number[]): Uint8Array {
  const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];
  const types = bodies.map((body) => [FUNCTION_TYPE, list(body.parameterTypes), list(body.resultTypes)]);
  const imports = [
    [name('host'), name('memory'), MEMORY, 0, 0],
    [name('host'), name('apply'), FUNCTION, 0],
  ];
  const typeNumbers = bodies.map((_, index) => unsigned(index + 1));
  const code = bodies.map((body) => body.encode());
  return Uint8Array.from(
    flatten([
      HEADER,
      section(SECTIONS.types, [[FUNCTION_TYPE, list(applyTypes), list([])], ...types]),
      section(SECTIONS.imports, imports),
      section(SECTIONS.functions, typeNumbers),
      section(SECTIONS.exports, [[name('run'), FUNCTION, HOST_FUNCTION + 1]]),
      section(SECTIONS.code, code),
    ]),
  );
}
