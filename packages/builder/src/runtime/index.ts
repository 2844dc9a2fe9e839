/** All that a built module may hold besides its routines. Every byte here is one that a page may have to load. */
export * from '@formula77/elementary';
export { ldexp, ldexpf, logb, logbf } from '@formula77/elementary/internal';
export { arrayInput } from './arrays.js';
export { chainOfCalls } from './calls.js';
export { optionalInput, scalarInput } from './inputs.js';
export * from './primitives.js';
export { runner } from './runner.js';
export * from './types.js';
