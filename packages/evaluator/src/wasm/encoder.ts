/** WebAssembly's binary format. */
import { f64, i32, plain } from './opcodes.js';

/** Bytes, nested as is convenient. */
export type Bytes = number | readonly Bytes[];

export function unsigned(value: number): Bytes {
  return value < 128 ? value : [(value & 127) | 128, unsigned(value >>> 7)];
}

function signed(value: number): Bytes {
  return value >= -64 && value < 64 ? value & 127 : [(value & 127) | 128, signed(value >> 7)];
}

export const integer = (value: number): Bytes => [i32.constant, signed(value)];

export const float = (value: number): Bytes => [
  f64.constant,
  [...new Uint8Array(Float64Array.of(value).buffer)],
];

/** What follows a load or a store: no promise of alignment, and a number to add to the address. */
export const offset = (bytes: number): Bytes => [0, unsigned(bytes)];

export function flatten(nested: Bytes, bytes: number[] = []): number[] {
  if (typeof nested === 'number') bytes.push(nested);
  else for (const part of nested) flatten(part, bytes);
  return bytes;
}

export interface WasmFunction {
  readonly parameterTypes: readonly number[];
  readonly resultTypes: readonly number[];
  readonly localTypes: readonly number[];
  readonly instructions: readonly number[];
}

const list = (items: readonly Bytes[]): Bytes => [unsigned(items.length), items];
const name = (text: string): Bytes => list([...text].map((letter) => letter.charCodeAt(0)));

const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTIONS = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const FUNCTION_TYPE = 0x60;
const [FUNCTION, MEMORY] = [0, 2];

/** The number by which code calls the imported function. The module's own follow it. */
export const HOST_FUNCTION = 0;

/** Runs of bytes, which are joined only at the end, since the code may be megabytes long. */
type Runs = readonly (readonly number[])[];

const lengthOf = (runs: Runs): number => runs.reduce((sum, run) => sum + run.length, 0);
const sized = (runs: Runs): Runs => [flatten(unsigned(lengthOf(runs))), ...runs];

function codeOf({ localTypes, instructions }: WasmFunction): Runs {
  return sized([flatten(list(localTypes.map((type) => [1, type]))), instructions, [plain.end]]);
}

function join(runs: Runs): Uint8Array {
  const bytes = new Uint8Array(lengthOf(runs));
  let at = 0;
  for (const run of runs) {
    bytes.set(run, at);
    at += run.length;
  }
  return bytes;
}

/** It imports `host.memory` and `host.apply`, which takes the types given, and exports its last function as `run`. */
export function encodeModule(functions: readonly WasmFunction[], applyTypes: readonly number[]): Uint8Array {
  const section = (id: number, items: readonly Bytes[]): Runs => [[id], ...sized([flatten(list(items))])];
  const types = functions.map((each) => [FUNCTION_TYPE, list(each.parameterTypes), list(each.resultTypes)]);
  const imports = [
    [name('host'), name('memory'), MEMORY, 0, 0],
    [name('host'), name('apply'), FUNCTION, 0],
  ];
  const typeNumbers = functions.map((_, index) => unsigned(index + 1));
  return join([
    HEADER,
    ...section(SECTIONS.types, [[FUNCTION_TYPE, list(applyTypes), list([])], ...types]),
    ...section(SECTIONS.imports, imports),
    ...section(SECTIONS.functions, typeNumbers),
    ...section(SECTIONS.exports, [[name('run'), FUNCTION, unsigned(HOST_FUNCTION + functions.length)]]),
    [SECTIONS.code],
    ...sized([flatten(unsigned(functions.length)), ...functions.flatMap(codeOf)]),
  ]);
}
