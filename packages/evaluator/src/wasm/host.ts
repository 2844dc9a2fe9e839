/** Whether WebAssembly may be used, and what modules import. */
import type { Complex } from '@formula77/operations';
import { opcodeList } from '@formula77/tape';
import { refusalOfEval } from '../generate/scope.js';
import { addressInExchange, EXCHANGE, type NumericKind, STRIP_ROWS } from './memory.js';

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

type Views = Readonly<Record<NumericKind, Int32Array | Float32Array | Float64Array>>;

/** The memory from an address on, as lanes of each kind. */
function viewsOf(buffer: ArrayBuffer, address: number): Views {
  const i32 = new Int32Array(buffer, address);
  return { i32, bool: i32, f32: new Float32Array(buffer, address), f64: new Float64Array(buffer, address) };
}

const exchangeIn = (buffer: ArrayBuffer): Views[] =>
  [...EXCHANGE.operands, ...EXCHANGE.results].map((place) => viewsOf(buffer, addressInExchange(place)));

export class Host {
  /** Stands for whoever last laid the memory out. */
  owner: symbol | undefined;
  readonly #memory = new WebAssembly.Memory({ initial: 1 });
  #views = viewsOf(this.buffer, 0);
  #exchange = exchangeIn(this.buffer);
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
    this.#views = viewsOf(this.buffer, 0);
    this.#exchange = exchangeIn(this.buffer);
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

  /** Computes a primitive on the operands in the exchange, and leaves its results there. */
  #apply(code: number): void {
    const op = opcodeList[code];
    const apply = op.apply as (...args: number[]) => number | Complex;
    // A primitive ignores the operands that it does not have.
    const [a, b, c, d] = EXCHANGE.operands.map(
      (place, at) => this.#exchange[place][(op.args[at] ?? 'i32') as NumericKind],
    );
    const [first, second] = EXCHANGE.results.map((place) => this.#exchange[place][op.result as NumericKind]);
    for (let row = 0; row < STRIP_ROWS; row++) {
      const value = apply(a[row], b[row], c[row], d[row]);
      if (typeof value === 'number') {
        first[row] = op.result === 'bool' ? -value : value;
      } else {
        first[row] = value.re;
        second[row] = value.im;
      }
    }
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
