/** Calls the programs in native/ with tables of numbers. */
import { hasPairedKernel, kernelLibrary, pairedLibrary, runProgram } from './build.js';
import type { Subject } from './catalog.js';
import type { Format, Table } from './format.js';

/** The path of a library of kernels, by the name of its instruction set. */
export type Libraries = ReadonlyMap<string, string>;

const lines = (output: Buffer): string[] => output.toString().split('\n').filter(Boolean);

export const asTable = (format: Format, output: Buffer): Table =>
  new format.Table(new Uint8Array(output).buffer);

function shape({ family, format, arity, parts }: Subject, args: Table): (string | number)[] {
  return [family, format.kind, arity, parts, args.length / arity];
}

/** Those that this processor has, the widest last. */
export function instructionSets(): string[] {
  return lines(runProgram('runner', ['sets']));
}

/** Builds the libraries, and gives what picks those that have a kernel for a function. */
export function librariesFor(sets: readonly string[]): (subject: Subject) => Libraries {
  const plain = new Map(sets.map((name) => [name, kernelLibrary(name)]));
  const paired = sets.map((name) => [`${name}, as a pair,`, pairedLibrary(name)] as const);
  return (subject) => (hasPairedKernel(subject) ? new Map([...plain, ...paired]) : plain);
}

export function kernelResults(subject: Subject, args: Table, library: string): Table {
  return asTable(subject.format, runProgram('runner', ['values', library, ...shape(subject, args)], args));
}

export function raisedFlags(subject: Subject, args: Table, library: string): string[] {
  return lines(runProgram('runner', ['flags', library, ...shape(subject, args)], args));
}

export function fastestKernelPass(subject: Subject, args: Table, library: string, seconds: number): number {
  return Number(runProgram('runner', ['time', library, ...shape(subject, args), seconds], args));
}

/** The correctly rounded results, and the error of each row of `results` in ULPs. */
export function judge(subject: Subject, args: Table, results: Table): { rounded: Table; errors: Table } {
  const input = new subject.format.Table(args.length + results.length);
  input.set(args);
  input.set(results, args.length);
  const output = asTable(subject.format, runProgram('judge', shape(subject, args), input));
  return { rounded: output.subarray(0, results.length), errors: output.subarray(results.length) };
}
