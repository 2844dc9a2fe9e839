export { checkBlock, checkExpression } from './check.js';
export type { Intrinsic } from './intrinsics/intrinsic.js';
export { intrinsicNamed, intrinsics } from './intrinsics/table.js';
export type { Checked, CheckedBlock, CheckedExpression, CheckOptions, Signature } from './options.js';
export type * from './tree.js';
