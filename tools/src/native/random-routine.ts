/** Trials on the graphs that random Fortran routines are lowered to. */
import { elementCount, isNumeric, newColumn } from '@formula77/tape';
import { type GivenArray, isNumericGraph, lowerProgram } from '@formula77/tape/internal';
import { checkBlock, type Input } from '@formula77/types';
import { Random } from '../gfortran/random.js';
import { written } from '../gfortran/routines/product.js';
import { ProgramMaker } from '../gfortran/routines/units.js';
import { type Numbers, type Trial, trialOn } from './trial.js';

function asColumns({ variable }: Input): GivenArray {
  return { columns: Array.from({ length: elementCount(variable) ?? 0 }, (_, offset) => offset) };
}

/**
 * Odd seeds give modules, and every tenth a long program. The rows are not the tame ones that gfortran gets, so
 * they overflow and run out of steps. There is no trial for a program with strings.
 */
export function randomRoutineTrial(seed: number): Trial | undefined {
  const random = new Random(seed);
  const { text, options } = written(new ProgramMaker(random, seed, seed % 2 === 1, seed % 10 !== 0).make());
  const { program, diagnostics } = checkBlock(text, options);
  if (program === undefined) throw new Error(`seed ${seed}: ${diagnostics[0].message}`);
  const arrays = new Map(program.inputs.map((input) => [input.variable, asColumns(input)]));
  const { code, fixedTables } = lowerProgram(program, { arrays, maxSteps: random.pick([40, 150, 10_000]) });
  if (!('nodes' in code ? isNumericGraph(code) : isNumeric(code))) return undefined;
  const tables: Numbers[] = [];
  for (const { index, values } of fixedTables) {
    tables[index] = newColumn(code.tables[index], values.length) as Numbers;
    tables[index].set(values as number[]);
  }
  return { ...trialOn(code, seed), tables };
}
