/** The operations on the bits of an INTEGER, which count from 0 at the lowest. */
import type { Machine, Register } from '../machine.js';
import type { Definitions } from './definition.js';

const BIT_SIZE = 32;

const inverted = (m: Machine, a: Register): Register => m.op('xor', 'i32', a, m.constant('i32', -1));

function shift(m: Machine, a: Register, count: Register): Register {
  m.check('domain', m.outside('i32', count, -BIT_SIZE, BIT_SIZE));
  return m.op('shift', 'i32', a, count);
}

function bitAt(m: Machine, position: Register): Register {
  m.check('domain', m.outside('i32', position, 0, BIT_SIZE - 1));
  return m.op('shift', 'i32', m.constant('i32', 1), position);
}

function bitField(m: Machine, a: Register, position: Register, length: Register): Register {
  const room = m.op('sub', 'i32', m.constant('i32', BIT_SIZE), position);
  const isNegative = m.or(m.below('i32', position, 0), m.below('i32', length, 0));
  m.check('domain', m.or(isNegative, m.op('lt', 'i32', room, length)));
  const mask = inverted(m, m.op('shift', 'i32', m.constant('i32', -1), length));
  return m.op('and', 'i32', m.op('shift', 'i32', a, m.op('neg', 'i32', position)), mask);
}

export const bitDefinitions: Definitions = {
  bitAnd: (m, kind, [a, b]) => m.op('and', kind, a, b),
  bitOr: (m, kind, [a, b]) => m.op('or', kind, a, b),
  bitXor: (m, kind, [a, b]) => m.op('xor', kind, a, b),
  bitNot: (m, _, [a]) => inverted(m, a),
  shift: (m, _, [a, count]) => shift(m, a, count),
  testBit: (m, kind, [a, position]) => m.not(m.equals(kind, m.op('and', kind, a, bitAt(m, position)), 0)),
  setBit: (m, kind, [a, position]) => m.op('or', kind, a, bitAt(m, position)),
  clearBit: (m, kind, [a, position]) => m.op('and', kind, a, inverted(m, bitAt(m, position))),
  bitField: (m, _, [a, position, length]) => bitField(m, a, position, length),
};
