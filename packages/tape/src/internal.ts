/** For the other layers of formula77. Nothing here is a promise to users. */
export { Builder } from './builder.js';
export * from './graph/graph.js';
export type * from './lowering/interface.js';
export { lowerProgram } from './lowering/lower.js';
export { opcodeOf } from './opcodes.js';
export { printGraph, printTape } from './print.js';
