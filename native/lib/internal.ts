/** For the other layers of formula77. Nothing here is a promise to users. */
export { narrow, prepareOutput } from './columns.js';
export { type GraphSettings, NativeGraphEngine } from './graph-engine.js';
