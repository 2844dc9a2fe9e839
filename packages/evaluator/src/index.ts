export { JsEngine } from './engine.js';
export { generateRecordFunction, type RecordFunction, type RecordShape } from './generate/record.js';
export type { JsEngineOptions } from './options.js';
export { type Host, StagedEngine } from './staged.js';
