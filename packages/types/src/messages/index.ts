/** Every message of the checker is a named function in this folder. */
export * from './calls.js';
export * from './declarations.js';
export * from './expressions.js';
export * from './flow.js';
export * from './limits.js';
export * from './statements.js';
export type { Message } from './wording.js';
