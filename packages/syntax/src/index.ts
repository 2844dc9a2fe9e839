export { type Diagnostic, type RenderOptions, renderDiagnostic } from './diagnostic.js';
export { type ActiveCall, FormulaError, type Problem } from './error.js';
export { MAX_NESTING, MAX_OPERATIONS } from './limits.js';
export type { Dialect, Form, ParseOptions } from './options.js';
export { type Parsed, parseBlock, parseExpression } from './parse.js';
export { print } from './print/print.js';
export { type Range, Source, type SourceFile, type Span } from './source.js';
export type * from './tree.js';
