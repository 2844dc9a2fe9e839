/** CHARACTER operations. */
import type { Machine, Register } from '../machine.js';
import { LONGEST_TEXT } from '../text.js';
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

export const characterDefinitions: Definitions = {
  ...Object.fromEntries(Object.entries(comparisons).map(([name, relation]) => [name, comparison(relation)])),
  concatenate: (m, _, [a, b]) => concatenate(m, a, b),
  length: (m, _, [text]) => lengthOf(m, text),
  trimmedLength: (m, kind, [text]) => m.op('trimmed_length', kind, text),
  index: (m, kind, [text, part]) => m.op('index', kind, text, part),
  characterCode: (m, _, [text]) => characterCode(m, text),
};
