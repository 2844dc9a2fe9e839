/**
 * The syntax tree of all three dialects, as plain data. Names are in upper case, and every range is a pair
 * of offsets into the original text. An optional property that does not apply is absent.
 *
 * A sum of 100,000 terms is a tree as deep, along `left`. Walk that edge with a loop: every other edge is
 * bounded by the nesting limit.
 */
export type * from './tree/constructs.js';
export type * from './tree/declarations.js';
export type * from './tree/expressions.js';
export type * from './tree/statements.js';
export type * from './tree/units.js';
