export { NativeEngine } from './engine.js';
export type { Isa, Settings } from './settings.js';
export { type NativeStatus, nativeStatus } from './status.js';
