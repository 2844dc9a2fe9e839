/** For the other layers of formula77. Nothing here is a promise to users. */

export { placeInColumn } from './generate/loop.js';
export { type NodeSurroundings, writeNodes } from './generate/nodes.js';
export { generateShortcut, outputValue } from './generate/record.js';
export type { Scope } from './generate/scope.js';
export { PRELUDE } from './generate/spellings.js';
export { startArrays, startOfCell, writeRow } from './generate/whole-graph.js';
export { LONGEST_GENERATED, literal } from './generate/writer.js';
export { JsGraphEngine } from './graph/engine.js';
export { fitsIn, type NodeTapes, screeningTapes } from './graph/node-tapes.js';
export { interpret, type World } from './interpreter.js';
