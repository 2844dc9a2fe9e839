export { JsEngine, type JsEngineOptions } from './engine.js';
export { generateRowFunction, type RowFunction } from './generate/row.js';
export { type Host, StagedEngine } from './staged.js';
