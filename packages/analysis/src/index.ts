export { alternatives } from './algebra/alternatives.js';
export { checkAlternative, type Verdict } from './algebra/verdict.js';
export { explain } from './explain/explain.js';
export type * from './explain/explanation.js';
export type { ExplainOptions } from './explain/options.js';
export { diagnose } from './warnings/diagnose.js';
