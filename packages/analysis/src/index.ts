export type * from './explain/explanation.js';
