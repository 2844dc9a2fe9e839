/** For the other layers of formula77. Nothing here is a promise to users. */
export type { BlockExplanation, ExplainedStatement, RowFault } from './trace/explanation.js';
export { type Outcome, trace } from './trace/trace.js';
