/** CHARACTER operations. */
import type { Machine, Parts, Register } from '../machine.js';
import { LONGEST_REPEAT, LONGEST_TEXT } from '../text.js';
import type { Definition, Definitions } from './definition.js';
import { comparisons } from './relations.js';

const lengthOf = (m: Machine, text: Register): Register => m.op('length', 'text', text);

/** Negative, zero or positive. Without padding, strings that differ only in trailing blanks go by length. */
function order(m: Machine, a: Register, b: Register): Register {
  const padded = m.op('compare', 'text', a, b);
  if (m.rules.padsStrings) return padded;
  const excess = m.op('sub', 'i32', lengthOf(m, a), lengthOf(m, b));
  return m.select('i32', m.equals('i32', padded, 0), excess, padded);
}

function comparison(relation: Definition): Definition {
  return (m, _, [a, b]) => relation(m, 'i32', [order(m, a, b), m.constant('i32', 0)]);
}

function concatenate(m: Machine, a: Register, b: Register): Register {
  m.check('overflow', m.above('i32', m.op('add', 'i32', lengthOf(m, a), lengthOf(m, b)), LONGEST_TEXT));
  return m.op('concatenate', 'text', a, b);
}

function characterCode(m: Machine, text: Register): Register {
  const code = m.op('code', 'text', text);
  const isInvalid = m.or(m.above('i32', code, 255), m.not(m.equals('i32', lengthOf(m, text), 1)));
  m.check('domain', isInvalid);
  return m.select('i32', isInvalid, m.constant('i32', 0), code);
}

function trim(m: Machine, text: Register): Register {
  return m.op('fit', 'text', text, m.op('trimmed_length', 'text', text));
}

function scan(
  m: Machine,
  isMember: boolean,
  [text, set, isBackward = m.constant('bool', 0)]: Parts,
): Register {
  return m.op('scan', 'text', text, set, m.constant('bool', Number(isMember)), isBackward);
}

/** For a string of blanks the slice starts at 0. That is out of bounds, which gives blanks, as it should. */
function adjustLeft(m: Machine, text: Register): Register {
  const first = scan(m, false, [text, m.constant('text', ' ')]);
  return m.op('fit', 'text', m.op('slice', 'text', text, first, lengthOf(m, text)), lengthOf(m, text));
}

function adjustRight(m: Machine, text: Register): Register {
  const blanks = m.op('sub', 'i32', lengthOf(m, text), m.op('trimmed_length', 'text', text));
  return m.op('concatenate', 'text', m.op('fit', 'text', m.constant('text', ''), blanks), trim(m, text));
}

function repeat(m: Machine, text: Register, count: Register): Register {
  const length = m.op(
    'mul',
    'f64',
    m.op('f64_from', 'i32', lengthOf(m, text)),
    m.op('f64_from', 'i32', count),
  );
  m.check('domain', m.below('i32', count, 0));
  m.check('overflow', m.above('f64', length, LONGEST_REPEAT));
  return m.op('repeat', 'text', text, count);
}

export const characterDefinitions: Definitions = {
  ...Object.fromEntries(Object.entries(comparisons).map(([name, relation]) => [name, comparison(relation)])),
  concatenate: (m, _, [a, b]) => concatenate(m, a, b),
  length: (m, _, [text]) => lengthOf(m, text),
  trimmedLength: (m, kind, [text]) => m.op('trimmed_length', kind, text),
  index: (m, kind, [text, part]) => m.op('index', kind, text, part),
  trim: (m, _, [text]) => trim(m, text),
  adjustLeft: (m, _, [text]) => adjustLeft(m, text),
  adjustRight: (m, _, [text]) => adjustRight(m, text),
  repeat: (m, _, [text, count]) => repeat(m, text, count),
  scan: (m, _, args) => scan(m, true, args),
  verify: (m, _, args) => scan(m, false, args),
  characterCode: (m, _, [text]) => characterCode(m, text),
};
