export type { Checked, CheckedBlock, CheckedExpression, CheckOptions, Signature } from './options.js';
export type * from './tree.js';
