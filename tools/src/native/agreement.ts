/** Holds the addon, in each of its ways, to the JavaScript interpreter. */
import { JsEngine, type JsEngineOptions } from '@formula77/evaluator';
import { JsGraphEngine } from '@formula77/evaluator/internal';
import { NativeEngine } from '@formula77/native';
import { type GraphSettings, NativeGraphEngine } from '@formula77/native/internal';
import type { Tape } from '@formula77/tape';
import type { Graph, GraphEngine } from '@formula77/tape/internal';
import { Random } from '../gfortran/random.js';
import { difference, type Outcome, perform, type Trial } from './trial.js';
import { ways } from './ways.js';

const STRIP_ROWS = [undefined, undefined, 1, 7, 32, 64, 100, 256, 2048];

export function nativeEngine(code: Tape | Graph, settings?: GraphSettings): GraphEngine {
  return 'nodes' in code ? new NativeGraphEngine(code, settings) : new NativeEngine(code, settings);
}

export function interpret(trial: Trial, generate: JsEngineOptions['generate'] = 'never'): Outcome {
  const { code } = trial;
  const options = { generate };
  return perform(trial, 'nodes' in code ? new JsGraphEngine(code, options) : new JsEngine(code, options));
}

export function disagreements(trial: Trial, expected = interpret(trial)): string[] {
  const random = new Random(trial.seed + 1);
  return ways.flatMap((way) => {
    const threads = random.pick([1, 1, 2, 3, 7]);
    const forGraphs = { stripRows: random.pick(STRIP_ROWS), screens: random.chance(0.7) };
    const settings: GraphSettings = { ...way, split: 'always', ...('nodes' in trial.code && forGraphs) };
    const found = difference(expected, perform(trial, nativeEngine(trial.code, settings), threads));
    return found === undefined
      ? []
      : [`seed ${trial.seed}, ${JSON.stringify(settings)}, ${threads} threads: ${found}`];
  });
}
