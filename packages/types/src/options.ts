import type { Type } from '@formula77/operations';
import type { Diagnostic, Dialect, ParseOptions, Source, SourceFile, Span } from '@formula77/syntax';
import type { Input, Program, Variable } from './tree.js';

export interface Signature {
  readonly args: readonly Type[];
  readonly returns: Type;
}

export interface CheckOptions extends ParseOptions {
  /** Source text in the dialect, or a list of files: declarations, statement functions and routines. */
  readonly declarations?: string | readonly SourceFile[];
  readonly types?: Readonly<Record<string, Type>>;
  /** By default `'single'` in Fortran and `'double'` in BASIC. */
  readonly precision?: 'single' | 'double';
  /** The caller's own functions. */
  readonly functions?: Readonly<Record<string, Signature>>;
  /** The names that a block returns. */
  readonly outputs?: readonly string[];
  /** The routine to run. By default the statements outside any routine, the PROGRAM, or the first routine. */
  readonly entry?: string;
  /** Bounds, such as `'0:40'` or `'3,3'`, for the entry's arguments whose own bounds are not constants. */
  readonly shapes?: Readonly<Record<string, string>>;
  /** The preprocessor's macros. */
  readonly defines?: Readonly<Record<string, string>>;
  /** Under `'fault'`, what cannot be run is a warning, and a fault in a row that reaches it. */
  readonly unsupported?: 'error' | 'fault';
  /** Under `'zero'`, local variables start at zero, false or blanks. */
  readonly uninitialized?: 'fault' | 'zero';
}

export interface Checked {
  /** Every independent error and the warnings: those in `declarations` first, then in order of place. */
  readonly diagnostics: readonly Diagnostic[];
  /** Present where there is no error. */
  readonly program?: Program;
  /** As far as they are known, in spite of errors. */
  readonly inputs: readonly Input[];
  /** The dialect that was used. Where none is given, a list of files decides it. */
  readonly dialect?: Dialect;
  /** The text in which a span lies. */
  sourceOf(span: Span): Source;
}

export interface CheckedExpression extends Checked {
  readonly type?: Type;
}

export interface CheckedBlock extends Checked {
  readonly outputs?: readonly { readonly name: string; readonly type: Type }[];
  /** The name of the routine or PROGRAM that is run, if any. */
  readonly entry?: string;
  /** Set where nothing chose the entry, so that it is the first routine, and there are others. */
  readonly hasOtherRoutines?: boolean;
}

export interface CheckedRoutine extends CheckedBlock {
  /** The array results that need the option `shapes`. Each has an error `bad-input`, and is no output yet. */
  readonly unshaped?: readonly Variable[];
}

export interface ListedRoutine {
  /** What to give as `entry`. It is `MODULE.NAME` where two routines share a name. */
  readonly name: string;
  readonly kind: 'function' | 'subroutine' | 'program';
  /** The module that holds it, if any. */
  readonly module?: string;
  readonly span: Span;
}

/** A source that has been parsed once, so that each of its routines can be checked in turn. */
export interface OpenLibrary {
  /** In the order of the text, with each ENTRY. */
  readonly routines: readonly ListedRoutine[];
  check(entry: string): CheckedRoutine;
}
