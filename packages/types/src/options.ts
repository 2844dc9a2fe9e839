import type { Type } from '@formula77/operations';
import type { Diagnostic, ParseOptions, Source, Span } from '@formula77/syntax';
import type { Input, Program } from './tree.js';

export interface Signature {
  readonly args: readonly Type[];
  readonly returns: Type;
}

export interface CheckOptions extends ParseOptions {
  /** Source text in the dialect: specification statements, statement functions and FUNCTIONs. */
  readonly declarations?: string;
  readonly types?: Readonly<Record<string, Type>>;
  /** By default `'single'` in Fortran and `'double'` in BASIC. */
  readonly precision?: 'single' | 'double';
  /** The caller's own functions. */
  readonly functions?: Readonly<Record<string, Signature>>;
  /** The names that a block returns. */
  readonly outputs?: readonly string[];
}

export interface Checked {
  /** Every independent error and the warnings: those in `declarations` first, then in order of place. */
  readonly diagnostics: readonly Diagnostic[];
  /** Present where there is no error. */
  readonly program?: Program;
  /** As far as they are known, in spite of errors. */
  readonly inputs: readonly Input[];
  /** The text in which a span lies. */
  sourceOf(span: Span): Source;
}

export interface CheckedExpression extends Checked {
  readonly type?: Type;
}

export interface CheckedBlock extends Checked {
  readonly outputs?: readonly { readonly name: string; readonly type: Type }[];
}
