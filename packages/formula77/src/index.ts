export type { ExplainedNode, Explanation, Verdict } from '@formula77/analysis';
export type { BlockExplanation, ExplainedStatement } from '@formula77/analysis/internal';
export type { Complex, Type, Value } from '@formula77/operations';
export { type FaultCode, faultCodes } from '@formula77/operations';
export {
  type ActiveCall,
  type Diagnostic,
  type Dialect,
  FormulaError,
  type SourceFile,
  type Span,
} from '@formula77/syntax';
export type { Column } from '@formula77/tape';
export {
  alternatives,
  checkAlternative,
  type ExplainOptions,
  explain,
} from './analysis.js';
export { nativeStatus } from './backend.js';
export { type BlockCheckResult, type CheckResult, check, checkBlock } from './check.js';
export { compile, compileBlock, evaluate } from './compile.js';
export { explainBlock } from './explain-block.js';
export type {
  AsyncOptions,
  Backend,
  BatchOptions,
  Block,
  ColumnOf,
  CompiledBlock,
  CompiledFormula,
  Data,
  FaultReport,
  Formula,
  InputDescription,
  Inputs,
  NativeStatus,
  Options,
  OutputDescription,
  UnknownKeys,
  UserFunction,
  ValueOf,
} from './interface.js';
