/** Comparisons, MAX and MIN, which read the same for every ordered kind, and the logical operators. */
import type { Definition, Definitions } from './definition.js';

export const comparisons = {
  less: (m, kind, [a, b]) => m.op('lt', kind, a, b),
  lessOrEqual: (m, kind, [a, b]) => m.op('le', kind, a, b),
  equal: (m, kind, [a, b]) => m.op('eq', kind, a, b),
  notEqual: (m, kind, [a, b]) => m.op('ne', kind, a, b),
  greater: (m, kind, [a, b]) => m.op('lt', kind, b, a),
  greaterOrEqual: (m, kind, [a, b]) => m.op('le', kind, b, a),
} satisfies Definitions;

function extreme(family: 'max' | 'min'): Definition {
  return (m, kind, args) => args.reduce((best, next) => m.op(family, kind, best, next));
}

export const extremes: Definitions = { max: extreme('max'), min: extreme('min') };

export const logicalDefinitions: Definitions = {
  not: (m, _, [a]) => m.not(a),
  and: (m, _, [a, b]) => m.and(a, b),
  or: (m, _, [a, b]) => m.or(a, b),
  equivalent: (m, kind, [a, b]) => m.not(m.op('xor', kind, a, b)),
  notEquivalent: (m, kind, [a, b]) => m.op('xor', kind, a, b),
};
