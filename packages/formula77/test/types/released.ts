/** Never run. These ways of using the types date from the first release, and must go on being accepted. */
import {
  type BatchOptions,
  type Block,
  type Column,
  compile,
  compileBlock,
  evaluate,
  type Formula,
  type Inputs,
  type Options,
  type UserFunction,
  type Value,
} from 'formula77';

declare const options: Options;
declare const maybeOptions: Options | undefined;
declare const batchOptions: BatchOptions;
declare const inputs: Inputs;
declare const names: string[];
declare const functions: Record<string, UserFunction>;
declare const columns: Record<string, Column>;

let formula = compile('X', options);
export const value = evaluate('X', inputs, maybeOptions) as number;
export const column = formula.batch(inputs, batchOptions) as Float32Array;
export const given: Parameters<typeof compile>[1] = options;

export const stub: Formula = {
  type: 'real',
  inputs: [],
  backend: 'js',
  evaluate: (row) => Number(row?.X),
  batch: () => new Float32Array(1),
  batchAsync: async (rows, how) => formula.batch(rows, how),
};
formula = stub;

compile('F(X)', { functions });
compile('F(X)', {
  ...options,
  functions: { F: { args: ['real'], returns: 'real', call: (x) => (x as number) * 2 } },
});
compile('F(X)', { functions: { F: { args: ['real'], returns: 'real', call: (x: Value): Value => x } } });
compile('F(X)', { functions: { F: { args: ['real', 'real'], returns: 'real', call: Math.hypot } } });
compile('F(X)', { functions: { F: { args: [], returns: 'real', call: (...all) => all.length } } });
compile('X', { onFault: (fault) => fault.span.line });

let block = compileBlock('', { outputs: names });
export const results: Value[] = names.map((name) => block.evaluate(inputs)[name]);
export const written: Column = block.batch(inputs, { out: columns })[names[0]];
export const others: Column = block.batch(inputs, { out: { Y: column } })[names[0]];

const named = compileBlock('', { outputs: ['A', 'B'] });
export const wide: Block = named;
block = wide;
block = named;
export const record: Record<string, Value> = named.evaluate();
export const listed = named.outputs.map(({ name }) => named.batch()[name]);
export const byString: Value[] = names.map((name) => named.evaluate()[name]);
export const besideOut: Column = named.batch(inputs, { out: { A: column } })[names[0]];
export const sizes = Object.entries(named.batch()).map(([, { length }]) => length);
export const lengths = Object.values(named.batch()).map(({ length }) => length);

const either = names.length > 0 ? compile('X') : compileBlock('');
either.batch(inputs, { length: 1 });
either.batchAsync();
either.evaluate(inputs);
for (const make of [compile, compileBlock]) make('X', options).batch(inputs);
(names.length > 0 ? compile : compileBlock)('X');
