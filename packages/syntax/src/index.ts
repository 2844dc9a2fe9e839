export { type Diagnostic, type RenderOptions, renderDiagnostic } from './diagnostic.js';
export { FormulaError, type Problem } from './error.js';
export type { Dialect, Form, ParseOptions } from './options.js';
export { type Range, Source, type Span } from './source.js';
