export { isComplex, widened } from './arithmetic.js';
export { checkBlock, checkExpression } from './check.js';
export type { Intrinsic } from './intrinsics/intrinsic.js';
export { intrinsicNamed, intrinsics } from './intrinsics/table.js';
export { typeNames } from './messages/wording.js';
export { isReference } from './nodes.js';
export type { Checked, CheckedBlock, CheckedExpression, CheckOptions, Signature } from './options.js';
export { childrenOf, expressionsIn, reduceTree } from './traverse.js';
export type * from './tree.js';
