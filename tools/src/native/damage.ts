/** Tapes and graphs as a careless or hostile caller of the addon's package might write them. */
import { opcodeList, type Tape } from '@formula77/tape';
import type { Graph } from '@formula77/tape/internal';
import { Random } from '../gfortran/random.js';
import { disagreements, nativeEngine } from './agreement.js';
import { randomGraph } from './random-graph.js';
import { randomTape } from './random-tape.js';
import { trialOn } from './trial.js';

const junk = [-1, 0.5, 2 ** 31, 2 ** 32, Number.NaN, undefined, null, '1', 'f32', 'i32', 'text', {}, []];

// `recover` is well-formed anywhere, but screening drops it on the promise that it follows a fault.
const replacements = opcodeList.filter(({ family }) => family !== 'recover');

interface Verdict {
  readonly wasRefused: boolean;
  readonly problems: string[];
}

/** Changes one field of one entry of one of the lists. */
function damage(random: Random, lists: readonly (readonly object[])[]): void {
  const entry = random.pick(random.pick(lists.filter(({ length }) => length > 0))) as Record<string, unknown>;
  const field = random.pick(Object.keys(entry));
  const plausible = field === 'op' ? random.pick(replacements) : random.integer(0, 12);
  entry[field] = random.chance(0.3) ? random.pick(junk) : plausible;
}

/** Damaged code must be refused with a TypeError, or else pass `examine`. */
function judge(code: Tape | Graph, seed: number, examine: () => string[]): Verdict {
  try {
    nativeEngine(code);
  } catch (error) {
    return {
      wasRefused: true,
      problems: error instanceof TypeError ? [] : [`damaged seed ${seed}: ${error}`],
    };
  }
  return { wasRefused: false, problems: examine().map((text) => `damaged ${text}`) };
}

/** One that is let in must be sound after all, and run as in JavaScript. */
export function tryDamagedTape(seed: number): Verdict {
  const random = new Random(seed);
  const tape = randomTape(random);
  const { instructions, inputs, outputs } = tape;
  random.several(1, 2, () => damage(random, [instructions, instructions, instructions, inputs, outputs]));
  return judge(tape, seed, () => disagreements(trialOn(tape, seed)));
}

/** The same. It spares what no engine checks: that memory is written before it matters, and a check's symptom. */
export function tryDamagedGraph(seed: number): Verdict {
  const random = new Random(seed);
  const graph = randomGraph(random, { hasSymptoms: false });
  const [, ...laterNodes] = graph.nodes;
  const lists = laterNodes.flatMap(({ tape, reads, writes, stores, edges }) => [
    tape.instructions,
    tape.inputs,
    tape.outputs,
    [reads, writes].filter(({ length }) => length > 0),
    stores,
    edges,
    edges,
  ]);
  damage(random, [...lists, graph.nodes[0].edges, graph.inputs]);
  return judge(graph, seed, () => disagreements(trialOn(graph, seed)));
}
