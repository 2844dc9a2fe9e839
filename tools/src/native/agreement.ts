/** Holds the addon, in each of its ways, to the JavaScript interpreter. */
import { JsEngine } from '@formula77/evaluator';
import { NativeEngine } from '@formula77/native';
import { difference, type Outcome, perform, type Trial } from './trial.js';
import { ways } from './ways.js';

export function interpret(trial: Trial): Outcome {
  return perform(trial, new JsEngine(trial.tape, { generate: 'never' }));
}

export function disagreements(trial: Trial): string[] {
  const expected = interpret(trial);
  return ways.flatMap((way, at) => {
    const threads = [1, 1, 2, 3, 7][(trial.seed + at) % 5];
    const engine = new NativeEngine(trial.tape, { ...way, split: 'always' });
    const found = difference(expected, perform(trial, engine, threads));
    return found === undefined
      ? []
      : [`seed ${trial.seed}, ${JSON.stringify(way)}, ${threads} threads: ${found}`];
  });
}
