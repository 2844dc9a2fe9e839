/** What browsers.test.ts runs, in Node and in each browser. */
import { JsEngine } from '@formula77/evaluator';
import { newColumn } from '@formula77/tape';
import { randomGraph, randomJob } from './random-graph.js';
import { awkward, countModules, outcome, randomSource, runOn, tapeOf } from './support.js';

const FORMULAS = [
  'EXP(-X*X)/X + SIN(X)*LOG(ABS(X))',
  'ABS(D)**2.6D0*COS(D) + ATAN2(D, 1D0) + MOD(D, 3D0)',
  'EXP(Z)/Z + SQRT(Z)',
  'I*J/7 + MOD(I, J) + I**2 + INT(X)',
  'MAX(X, 0.) + SIGN(X, -X) + ERF(X) + GAMMA(X) + X**J',
];

/** Enough for an engine to choose WebAssembly itself. */
const MANY_ROWS = 2 ** 14;

const GRAPHS = 40;

/** A hash of some results, in which -0 differs from 0, and all NaNs are alike. */
function digestOf(results) {
  const exactly = (_, value) =>
    typeof value !== 'number' ? value : Object.is(value, -0) ? '-0' : `${value}`;
  let hash = 0;
  for (const letter of JSON.stringify(results, exactly))
    hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
  return hash;
}

function runFormula(formula, rows, generate) {
  const source = `DOUBLE PRECISION D\nCOMPLEX Z\nCOMPLEX*16 W\nW = ${formula}`;
  const tape = tapeOf(source, { dialect: 'f77-extended', form: 'free' });
  const random = randomSource(rows);
  const draw = (kind) => (random.below(200) ? 20 * random.fraction() - 7 : random.pick(awkward[kind]));
  const inputs = tape.inputs.map(({ kind, width }) => newColumn(kind, rows * width).map(() => draw(kind)));
  return runOn(new JsEngine(tape, { generate }), tape, rows, inputs);
}

/** `generate` is for all but one large batch, on which the engine chooses. */
export async function main(generate = 'webassembly') {
  const modules = countModules();
  const results = [runFormula('X*X + 1', MANY_ROWS)];
  const choseWebAssembly = modules.count > 0;
  results.push(...FORMULAS.map((formula) => runFormula(formula, 1500, generate)));
  for (let seed = 0; seed < GRAPHS; seed++) {
    const random = randomSource(seed);
    const graph = randomGraph(random);
    results.push(await outcome(graph, generate, randomJob(random, graph, 45)));
  }
  return { digests: results.map(digestOf), choseWebAssembly, usedWebAssembly: modules.count > GRAPHS / 2 };
}
