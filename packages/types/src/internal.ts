/** For the other layers of formula77. Nothing here is a promise to users. */

export { openLibrary } from './check.js';
export { type Callee, type CallSite, calleesFirst, isCallSite, nodesOf } from './flow/calls.js';
export { type Definitions, definedBy } from './flow/definitions.js';
export { fillsOf } from './flow/fills.js';
export { isBuiltIn } from './fortran/units/machine-constants.js';
export { MAX_LENGTH } from './limits.js';
export type * from './routine-tree.js';
export { boundsOf, forEachNode, isExpression, type TreeNode } from './traverse.js';
