/** For the other layers of formula77. Nothing here is a promise to users. */
export { generateShortcut } from './generate/record.js';
export { JsGraphEngine, type JsGraphEngineOptions } from './graph/engine.js';
export { interpret, type World } from './interpreter.js';
