/** From text to something that can be evaluated. */
import type { Type, Value } from '@formula77/operations';
import type { SourceFile } from '@formula77/syntax';
import { checkBlock } from '@formula77/types';
import { badInput, quoted, requireRecord } from './bad-input.js';
import { Names } from './binding/names.js';
import type { Target } from './binding/outputs.js';
import { checkFormula, describeInput, programOf } from './checked.js';
import { Compiled } from './compiled.js';
import type {
  ArgumentTypes,
  Block,
  CompiledBlock,
  CompiledFormula,
  Data,
  Formula,
  KeysOf,
  Options,
  OptionsWith,
  OutputDescription,
  ValueOf,
} from './interface.js';
import { readBatchOptions, readBlockOptions, readBlockSource, readOptions, readSource } from './options.js';

/** The value of one expression. To evaluate it more than once, `compile` it. */
export function evaluate<T extends Type, const Functions extends ArgumentTypes>(
  source: string,
  inputs: Data | undefined,
  options: OptionsWith<Functions> & { readonly type: T },
): ValueOf<T>;
export function evaluate<const Functions extends ArgumentTypes>(
  source: string,
  inputs?: Data,
  options?: OptionsWith<Functions>,
): Value;
export function evaluate(source: string, inputs?: Data, options?: Options): Value;
export function evaluate(source: string, inputs?: Data, options?: Options): Value {
  return compile(source, options).evaluate(inputs);
}

/** Compiles one expression. Throws a FormulaError for its first error; `check` lists them all. */
export function compile<T extends Type, const Functions extends ArgumentTypes>(
  source: string,
  options: OptionsWith<Functions> & { readonly type: T },
): CompiledFormula<T>;
export function compile<const Functions extends ArgumentTypes>(
  source: string,
  options?: OptionsWith<Functions>,
): CompiledFormula;
export function compile(source: string, options?: Options): CompiledFormula;
export function compile(source: string, options?: Options): Formula {
  const settings = readOptions(options);
  const program = programOf(checkFormula(readSource(source), settings));
  const compiled = new Compiled(program, settings, 'first');
  const { type } = compiled.outputs[0];
  const targetsIn = (out: unknown): Target[] => [{ name: 'out', type, given: out }];
  return {
    type,
    inputs: program.inputs.map(describeInput),
    backend: compiled.backend,
    evaluate: (inputs) => compiled.evaluate(inputs) as Value,
    batch(inputs, batchOptions) {
      const read = readBatchOptions(batchOptions);
      return compiled.batch(inputs, targetsIn(read.out), read)[0];
    },
    async batchAsync(inputs, batchOptions) {
      const read = readBatchOptions(batchOptions);
      return (await compiled.batchAsync(inputs, targetsIn(read.out), read))[0];
    },
  };
}

function blockTargets(outputs: readonly OutputDescription[], names: Names, out: unknown): Target[] {
  const given = names.match('the columns in out', out);
  const stray = Object.keys(requireRecord('out', out ?? {})).find((key) => names.placeOf(key) === undefined);
  if (stray !== undefined) {
    throw badInput(
      `out has a column ${quoted(stray)}, which is not an output`,
      "the block's `outputs` lists them",
    );
  }
  return outputs.map(({ name, type }, port) => ({ name: `out.${name}`, type, given: given[port] }));
}

function byName<Result>(
  outputs: readonly OutputDescription[],
  results: readonly Result[],
): Record<string, Result> {
  return Object.fromEntries(outputs.map(({ name }, port) => [name, results[port]]));
}

/** Compiles statements or routines, from one text or a list of files. Throws a FormulaError for the first error. */
export function compileBlock<Name extends string, const Functions extends ArgumentTypes>(
  source: string | readonly SourceFile[],
  options: Omit<OptionsWith<Functions>, 'outputs'> & { readonly outputs: readonly Name[] },
): CompiledBlock<KeysOf<Name>>;
export function compileBlock<const Functions extends ArgumentTypes>(
  source: string | readonly SourceFile[],
  options?: OptionsWith<Functions>,
): CompiledBlock;
export function compileBlock(source: string | readonly SourceFile[], options?: Options): CompiledBlock;
export function compileBlock(source: string | readonly SourceFile[], options?: Options): Block {
  const settings = readBlockOptions(options);
  const program = programOf(checkBlock(readBlockSource(source), settings));
  const compiled = new Compiled(program, settings, 'list');
  const { outputs } = compiled;
  const names = new Names(outputs.map(({ name }) => name));
  return {
    inputs: program.inputs.map(describeInput),
    outputs: outputs.map((output) => ({ ...output })),
    backend: compiled.backend,
    evaluate: (inputs) => byName(outputs, compiled.evaluate(inputs) as Value[]),
    batch(inputs, batchOptions) {
      const read = readBatchOptions(batchOptions);
      return byName(outputs, compiled.batch(inputs, blockTargets(outputs, names, read.out), read));
    },
    async batchAsync(inputs, batchOptions) {
      const read = readBatchOptions(batchOptions);
      return byName(outputs, await compiled.batchAsync(inputs, blockTargets(outputs, names, read.out), read));
    },
  };
}
