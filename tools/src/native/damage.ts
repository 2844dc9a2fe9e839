/** Tapes as a careless or hostile caller of the addon's package might write them. */
import { NativeEngine } from '@formula77/native';
import { opcodeList, type Tape } from '@formula77/tape';
import { Random } from '../gfortran/random.js';
import { disagreements } from './agreement.js';
import { randomTape } from './random-tape.js';
import { trialOn } from './trial.js';

const junk = [-1, 0.5, 2 ** 31, 2 ** 32, Number.NaN, undefined, null, '1', 'f32', 'i32', 'text', {}, []];

// `recover` is well-formed anywhere, but screening drops it on the promise that it follows a fault.
const replacements = opcodeList.filter(({ family }) => family !== 'recover');

/** Changes one field of one entry of one of the tape's lists. */
function damage(random: Random, tape: Tape): void {
  const { instructions, inputs, outputs } = tape;
  const list = random.pick<readonly object[]>([instructions, instructions, instructions, inputs, outputs]);
  const entry = random.pick(list) as Record<string, unknown>;
  const field = random.pick(Object.keys(entry));
  const plausible = field === 'op' ? random.pick(replacements) : random.integer(0, 12);
  entry[field] = random.chance(0.3) ? random.pick(junk) : plausible;
}

/** A damaged tape must be refused with a TypeError, or else be sound after all and run as in JavaScript. */
export function tryDamagedTape(seed: number): { wasRefused: boolean; problems: string[] } {
  const random = new Random(seed);
  const tape = randomTape(random);
  random.several(1, 2, () => damage(random, tape));
  try {
    new NativeEngine(tape);
  } catch (error) {
    return {
      wasRefused: true,
      problems: error instanceof TypeError ? [] : [`damaged seed ${seed}: ${error}`],
    };
  }
  return { wasRefused: false, problems: disagreements(trialOn(tape, seed)).map((text) => `damaged ${text}`) };
}
