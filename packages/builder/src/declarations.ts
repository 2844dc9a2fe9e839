/** The TypeScript declarations of a module. */
import { faultCodes, layouts, type Type } from '@formula77/operations';
import type { InputDescription } from 'formula77';
import { exportedName, NOTICE } from './code.js';
import type { Entry } from './entries.js';
import { ARRAYS, json } from './module-scope.js';

/** A larger array is declared only in its flat form. */
const MOST_ELEMENTS_NAMED = 1024;

const COMMON = `export interface Complex {
  re: number;
  im: number;
}

export interface Span {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

/** A fault that did not end the call. One that does is thrown as an Error with these fields, but for \`count\`. */
export interface Fault {
  readonly code: ${faultCodes.slice(1).map(json).join(' | ')};
  readonly message: string;
  readonly span: Span;
  /** The lowest row with this fault, from 0, and how many rows have it. */
  readonly row: number;
  readonly count: number;
  readonly fatal: boolean;
  /** The calls that were under way, innermost first. */
  readonly calls?: readonly { readonly routine: string; readonly span: Span }[];
}

export interface Options {
  /** Whether a fatal fault is thrown, or the rows go on. */
  readonly faults?: "throw" | "continue";
  readonly onFault?: (fault: Fault) => void;
}

export interface BatchOptions extends Options {
  /** The number of rows, where no column tells. */
  readonly length?: number;
  /** Gets each row's first fault: 0 for none, and otherwise its place among the codes of \`Fault\`, from 1. */
  readonly status?: Uint8Array;
  /** The first row's number, for RND. */
  readonly firstRow?: number;
}`;

function valueType(type: Type): string {
  if (type === 'logical') return 'boolean';
  if (type === 'character') return 'string';
  return layouts[type].width === 2 ? 'Complex' : 'number';
}

const columnType = (type: Type): string => (type === 'character' ? 'string[]' : ARRAYS[layouts[type].kind]);

const givenValue = (type: Type): string => (layouts[type].width === 2 ? 'Complex | number' : valueType(type));

function givenList(type: Type): string {
  if (valueType(type) === 'number') return 'ArrayLike<number>';
  const list = `readonly (${givenValue(type)})[]`;
  return type === 'character' ? list : `${list} | ${columnType(type)}`;
}

/** In column-major order. Undefined where they cannot be listed. */
function elementNames({ name, dimensions = [] }: InputDescription): string[] | undefined {
  let lists: number[][] = [[]];
  for (const { lower, upper } of dimensions) {
    if (lower === undefined || upper === undefined || name.includes('%')) return undefined;
    if (lists.length * (upper - lower + 1) > MOST_ELEMENTS_NAMED) return undefined;
    const subscripts = Array.from({ length: upper - lower + 1 }, (_, at) => lower + at);
    lists = subscripts.flatMap((subscript) => lists.map((list) => [...list, subscript]));
  }
  return lists.map((list) => `${name}(${list})`);
}

const record = (fields: readonly string[]): string => `{ ${fields.join('; ')} }`;

function inputsType(inputs: readonly InputDescription[], scalarType: (type: Type) => string): string {
  const field = (name: string, isOptional: boolean | undefined, type: string): string =>
    `readonly ${exportedName(name)}${isOptional ? '?' : ''}: ${type}`;
  const scalars = inputs.flatMap(({ name, type, optional, dimensions }) =>
    dimensions ? [] : [field(name, optional, scalarType(type))],
  );
  const arrays = inputs
    .filter(({ dimensions }) => dimensions)
    .map((input) => {
      const flat = record([field(input.name, input.optional, givenList(input.type))]);
      const elements = elementNames(input)?.map((name) => field(name, false, scalarType(input.type)));
      return elements === undefined ? flat : `(${flat} | ${record(elements)})`;
    });
  return [...(scalars.length > 0 ? [record(scalars)] : []), ...arrays].join(' & ') || 'object';
}

function declare({ inputs, outputs, isValue }: Entry, at: number): string {
  const given = `inputs${inputs.every(({ optional }) => optional) ? '?' : ''}`;
  const results = (typeOf: (type: Type) => string): string =>
    isValue
      ? typeOf(outputs[0].type)
      : record(outputs.map(({ name, type }) => `${exportedName(name)}: ${typeOf(type)}`));
  const columns = inputsType(inputs, (type) => `${givenValue(type)} | ${givenList(type)}`);
  return [
    `declare const entry${at}: {`,
    `  (${given}: ${inputsType(inputs, givenValue)}, options?: Options): ${results(valueType)};`,
    `  batch(${given}: ${columns}, options?: BatchOptions): ${results(columnType)};`,
    '};',
  ].join('\n');
}

export function writeDeclarations(entries: readonly Entry[]): string {
  const exports = entries.map(({ name }, at) => `entry${at} as ${exportedName(name)}`);
  return `${[NOTICE, COMMON, ...entries.map(declare), `export { ${exports.join(', ')} };`].join('\n\n')}\n`;
}
