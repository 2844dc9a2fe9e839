/** Every message of the checker is a named function in this folder. */
export * from './arrays.js';
export * from './calls.js';
export * from './control.js';
export * from './declarations.js';
export * from './expressions.js';
export * from './flow.js';
export * from './limits.js';
export * from './statements.js';
export * from './storage.js';
export * from './units.js';
export { type Message, namingTheOption, unsupported } from './wording.js';
