/** Whether WebAssembly may be used, and what modules import. */
import type { Complex } from '@formula77/operations';
import { opcodeList } from '@formula77/tape';
import { refusalOfEval } from '../generate/scope.js';
import { EXCHANGE, laneBytes, type NumericKind, STRIP_ROWS } from './memory.js';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

interface Instance {
  readonly exports: { readonly run: Run };
}

declare const WebAssembly: {
  Memory: new (limits: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => Instance;
  instantiate(bytes: Uint8Array, imports: object): Promise<{ readonly instance: Instance }>;
};

/** Gives one of the OUTCOMES. */
export type Run = (rows: number, resumes: boolean) => number;

const PAGE_BYTES = 2 ** 16;

/** A module whose one function makes a vector. */
// biome-ignore format: a section on each line
const PROBE = Uint8Array.of(
  0, 0x61, 0x73, 0x6d, 1, 0, 0, 0,
  1, 5, 1, 0x60, 0, 1, 0x7b,
  3, 2, 1, 0,
  10, 8, 1, 6, 0, 0x41, 0, 0xfd, 17, 0x0b,
);

/**
 * A content security policy has its own word on WebAssembly. Whatever else forbids `eval`, such as Node's
 * --disallow-code-generation-from-strings, is taken to forbid all generated code.
 */
function isPermitted(): boolean {
  const refusal = refusalOfEval();
  return refusal === undefined || /CSP|Content.Security.Policy|Trusted ?Type/i.test(refusal);
}

const isLittleEndian = (): boolean => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export class Host {
  /** Stands for whoever last laid the memory out. */
  owner: symbol | undefined;
  readonly #memory = new WebAssembly.Memory({ initial: 1 });
  #views = this.#makeViews();
  readonly #imports = {
    host: { memory: this.#memory, apply: (code: number) => this.#apply(code) },
  };

  get buffer(): ArrayBuffer {
    return this.#memory.buffer;
  }

  get words(): ArrayLike<number> {
    return this.#views.i32;
  }

  setNumber(address: number, value: number): void {
    this.#views.f64[address / 8] = value;
  }

  /** Views made before this are no longer valid. Gives false if the system has no memory to spare. */
  makeRoom(bytes: number): boolean {
    const lacking = bytes - this.buffer.byteLength;
    if (lacking <= 0) return true;
    try {
      this.#memory.grow(Math.ceil(lacking / PAGE_BYTES));
    } catch {
      return false;
    }
    this.#views = this.#makeViews();
    this.owner = undefined;
    return true;
  }

  /** Calls `use` at once, or later where a browser compiles only small modules on its main thread. */
  compile(bytes: Uint8Array, use: (run: Run) => void): void {
    try {
      use(new WebAssembly.Instance(new WebAssembly.Module(bytes), this.#imports).exports.run);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      const goOnWithout = (): void => {};
      WebAssembly.instantiate(bytes, this.#imports).then(
        ({ instance }) => use(instance.exports.run),
        goOnWithout,
      );
    }
  }

  #makeViews(): Record<NumericKind, Int32Array | Float32Array | Float64Array> {
    const { buffer } = this.#memory;
    const integers = new Int32Array(buffer);
    return { i32: integers, bool: integers, f32: new Float32Array(buffer), f64: new Float64Array(buffer) };
  }

  /** Computes a primitive on the operands in the exchange, and leaves its results in their place. */
  #apply(code: number): void {
    const op = opcodeList[code];
    const apply = op.apply as (...args: number[]) => number | Complex;
    const kinds = op.args as readonly NumericKind[];
    const result = op.result as NumericKind;
    const views = this.#views;
    const at = (kind: NumericKind, place: number, row: number): number =>
      (EXCHANGE.start + place * EXCHANGE.bytesPerValue) / laneBytes(kind) + row;
    const values: (number | Complex)[] = [];
    for (let row = 0; row < STRIP_ROWS; row++) {
      values.push(apply(...kinds.map((kind, place) => views[kind][at(kind, place, row)])));
    }
    values.forEach((value, row) => {
      const first = typeof value === 'number' ? value : value.re;
      views[result][at(result, 0, row)] = result === 'bool' ? -first : first;
      if (typeof value !== 'number') views[result][at(result, 1, row)] = value.im;
    });
  }
}

let host: Host | 'refused' | undefined;

/** Undefined where WebAssembly is absent or forbidden, has no SIMD, or cannot have a memory. It asks only once. */
export function wasmHost(): Host | undefined {
  if (host === undefined) {
    host = 'refused';
    try {
      if (isPermitted() && isLittleEndian() && new WebAssembly.Module(PROBE)) host = new Host();
    } catch {
      // The other tiers give the same results.
    }
  }
  return host === 'refused' ? undefined : host;
}
