/** Never run: types.test.ts has the compiler check it. */
import * as flechette from '@uwdata/flechette';
import { tableFromArrays } from 'apache-arrow';
import * as arquero from 'arquero';
import {
  type Column,
  type Complex,
  compile,
  compileBlock,
  evaluate,
  type Formula,
  type UserFunction,
  type Value,
} from 'formula77';
import { expectTypeOf } from 'vitest';

const real = compile('X', { type: 'real' });
expectTypeOf(real.type).toEqualTypeOf<'real'>();
expectTypeOf(real.evaluate({ X: 1 })).toEqualTypeOf<number>();
expectTypeOf(real.batch({ X: [1] })).toEqualTypeOf<Float32Array>();
expectTypeOf(real.batchAsync({ X: [1] })).toEqualTypeOf<Promise<Float32Array>>();
expectTypeOf(compile('S', { type: 'character' }).batch()).toEqualTypeOf<string[]>();
expectTypeOf(evaluate('Z', {}, { type: 'complex' })).toEqualTypeOf<Complex>();
expectTypeOf(evaluate('L', undefined, { type: 'logical' })).toEqualTypeOf<boolean>();
expectTypeOf(compile('X').evaluate()).toEqualTypeOf<Value>();
expectTypeOf(compile('X').batch()).toEqualTypeOf<Column>();
export const general: Formula = real;
// @ts-expect-error: nothing has checked its type.
export const claimed: Formula<'real'> = compile('X');
// @ts-expect-error: a REAL result needs a Float32Array.
real.batch({}, { out: new Float64Array(1) });
// @ts-expect-error: a misspelt option.
compile('X', { type: 'real', dialet: 'basic' });

const out = new Float64Array(1);
expectTypeOf(compile('X').batch({}, { out, threads: 1 })).toEqualTypeOf<typeof out>();
expectTypeOf(compile('X').batchAsync({}, { out })).toEqualTypeOf<Promise<typeof out>>();

const block = compileBlock('', { outputs: ['rate', 'P', 'A(1, 2)'] });
expectTypeOf(block.evaluate().RATE).toEqualTypeOf<Value>();
expectTypeOf(block.evaluate()['P(0)']).toEqualTypeOf<Value>();
expectTypeOf(block.batch()['A(1,2)']).toEqualTypeOf<Column>();
// @ts-expect-error: no such output.
export const other: Value = block.evaluate().OTHER;
// @ts-expect-error: keys are in upper case.
export const lower: Value = block.evaluate().rate;
const written = block.batch({}, { out: { rate: out } });
expectTypeOf(written.RATE).toEqualTypeOf<typeof out>();
expectTypeOf(written.P).toEqualTypeOf<Column>();
expectTypeOf(compileBlock('').batch({}, { out: { Y: out } }).Y).toEqualTypeOf<typeof out>();
expectTypeOf(compileBlock([{ name: 'a.f', text: '' }], { entry: 'A' }).batch().ANY).toEqualTypeOf<Column>();

const typedByArgs = compile('F(X, L) + G(Z)', {
  type: 'real',
  functions: {
    F: { args: ['real', 'logical'], returns: 'real', call: (x, isOn) => (isOn ? 2 * x : 0) },
    G: { args: ['complex'], returns: 'real', call: (z) => z.re },
  },
});
expectTypeOf(typedByArgs.evaluate()).toEqualTypeOf<number>();
evaluate(
  'F(S)',
  {},
  { functions: { F: { args: ['character'], returns: 'integer', call: (text) => text.length } } },
);
compileBlock('', {
  outputs: ['Y'],
  functions: { F: { args: ['double'], returns: 'double', call: (x) => x / 2 } },
});
export const twice: UserFunction<['real']> = { args: ['real'], returns: 'real', call: (x) => 2 * x };

interface Cast {
  T: number;
  when: Date;
}
declare const casts: readonly Cast[];
real.evaluate(casts[0]);
evaluate('T', casts[0]);
general.batch(casts);
block.batch(tableFromArrays({ T: out }));
real.batch(flechette.tableFromArrays({ X: out }));
real.batch({ X: arquero.table({ X: out }).column('X') });
real.batch(arquero.table({ X: out }));
real.batch({ X: [1, null] });
// @ts-expect-error: the inputs go by name.
real.evaluate(1);
