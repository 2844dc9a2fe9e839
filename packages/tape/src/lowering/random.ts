/** BASIC's RND as a hash of the seed, the call and the row, so that no order of evaluation can change it. */
import type { Kind, Register } from '@formula77/operations';
import { opcodes } from '../opcodes.js';
import type { Recorder } from './recorder.js';

const WORD = 2 ** 32;
const ROW_SPLIT = 2 ** 30;

/** The fractional parts of the square roots of 2, 3 and 5, made odd. */
const MULTIPLIERS = [0x6a09e667, 0xbb67ae85, 0x3c6ef373];

function shiftRight(m: Recorder, word: Register, places: number): Register {
  return m.op('shift', 'i32', word, m.constant('i32', -places));
}

/** Adds a word to the state, and spreads each bit of the sum over all the others. */
function absorb(m: Recorder, state: Register, word: Register): Register {
  const fold = (x: Register): Register => m.op('xor', 'i32', x, shiftRight(m, x, 15));
  let mixed = fold(m.op('add', 'i32', state, word));
  for (const multiplier of MULTIPLIERS)
    mixed = fold(m.op('mul', 'i32', mixed, m.constant('i32', multiplier | 0)));
  return mixed;
}

function rowWords(m: Recorder): [Register, Register] {
  const row = m.builder.emit(opcodes.row);
  const high = m.op('floor', 'f64', m.op('mul', 'f64', row, m.constant('f64', 1 / ROW_SPLIT)));
  const low = m.op('sub', 'f64', row, m.op('mul', 'f64', high, m.constant('f64', ROW_SPLIT)));
  return [m.op('integer_from', 'f64', high), m.op('integer_from', 'f64', low)];
}

/** The top `bits` of a word, times `scale`. */
function fraction(m: Recorder, kind: Kind, word: Register, bits: number, scale: number): Register {
  const whole = m.op(kind === 'f32' ? 'f32_from' : 'f64_from', 'i32', shiftRight(m, word, 32 - bits));
  return m.op('mul', kind, whole, m.constant(kind, scale));
}

/** Uniform on [0, 1), with every bit of the significand drawn. */
export function random(m: Recorder, kind: Kind, seed: number, call: number): Register {
  const words = [seed | 0, Math.floor(seed / WORD) | 0, call].map((word) => m.constant('i32', word));
  const key = words.reduce((state, word) => absorb(m, state, word), m.constant('i32', MULTIPLIERS[0]));
  const [high, low] = rowWords(m);
  const first = absorb(m, absorb(m, key, low), m.op('xor', 'i32', key, high));
  if (kind === 'f32') return fraction(m, kind, first, 24, 1 / 0x100_0000);
  const second = absorb(m, first, low);
  const upper = fraction(m, kind, first, 27, 1 / 0x800_0000);
  return m.op('add', kind, upper, fraction(m, kind, second, 26, 1 / 0x20_0000_0000_0000));
}
