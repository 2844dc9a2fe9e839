/** One face for a compiled expression and a compiled block. */

import type { Type, Value } from '@formula77/operations';
import { type Column, compile, compileBlock, type Inputs } from 'formula77';
import { wrongCall } from './errors.js';
import { FaultTally } from './faults.js';
import type { EngineFlags } from './flags.js';
import type { Constants, Input } from './inputs.js';
import { blockOf, type FormulaSource } from './source.js';
import type { NumberStyle } from './values.js';

/** A column as the library takes and gives it. */
export type Values = Column;

export interface Output {
  readonly name: string;
  readonly type: Type;
}

export interface BatchOptions {
  readonly length: number;
  readonly firstRow: number;
  readonly status?: Uint8Array;
  /** Where to write each output. */
  readonly out: readonly Values[];
}

export interface CompiledFormula {
  readonly source: FormulaSource;
  readonly inputs: readonly Input[];
  readonly outputs: readonly Output[];
  readonly style: NumberStyle;
  /** The faults that were not thrown. */
  readonly faults: FaultTally;
  /** Both return one entry for each output. */
  evaluate(inputs: Constants): Value[];
  batch(inputs: Iterable<readonly [string, Inputs[string]]>, options: BatchOptions): Values[];
}

export function compileFormula(source: FormulaSource, flags: EngineFlags): CompiledFormula {
  const faults = new FaultTally();
  const { backend, seed, maxSteps, threads } = flags;
  const options = { ...source.options, faults: flags.faults, backend, seed, maxSteps, onFault: faults.add };
  const common = { source, style: numberStyle(source, flags), faults };

  if (!source.isBlock) {
    const formula = compile(source.text, options);
    return {
      ...common,
      inputs: formula.inputs,
      outputs: [{ name: 'RESULT', type: formula.type }],
      evaluate: (inputs) => [formula.evaluate(Object.fromEntries(inputs))],
      batch: (inputs, rows) => [
        formula.batch(Object.fromEntries(inputs), { ...rows, threads, out: rows.out[0] }),
      ],
    };
  }
  const block = compileBlock(blockOf(source), options);
  const inOrder = <T>(results: Record<string, T>) => block.outputs.map(({ name }) => results[name]);
  return {
    ...common,
    inputs: block.inputs,
    outputs: block.outputs,
    evaluate: (inputs) => inOrder(block.evaluate(Object.fromEntries(inputs))),
    batch: (inputs, rows) => {
      const out = Object.fromEntries(block.outputs.map(({ name }, index) => [name, rows.out[index]]));
      return inOrder(block.batch(Object.fromEntries(inputs), { ...rows, threads, out }));
    },
  };
}

function numberStyle(source: FormulaSource, flags: EngineFlags): NumberStyle {
  if (source.options.dialect === 'basic') return flags.print ? 'print' : 'basic';
  if (flags.print) throw wrongCall('--print is for BASIC', 'add --dialect basic, or leave --print out');
  return 'fortran';
}
