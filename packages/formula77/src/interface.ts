/** The types that a caller sees. */
import type { FaultCode, Type, Value } from '@formula77/operations';
import type { Span } from '@formula77/syntax';
import type { Column } from '@formula77/tape';
import type { CheckOptions, Signature } from '@formula77/types';

export type Backend = 'native' | 'js';

export type NativeStatus =
  | { readonly available: true; readonly isa: string; readonly threads: number }
  | { readonly available: false; readonly reason: string };

export interface UserFunction extends Signature {
  /** Gets a value of each type in `args`. It is called once for each row that reaches it. */
  call(...args: Value[]): Value;
}

export interface FaultReport {
  readonly code: FaultCode;
  readonly message: string;
  readonly span: Span;
  /** How often it arose in this call. */
  readonly count: number;
  /** The first row in which it arose, counted from 0. */
  readonly row: number;
  /** False for BASIC's nonfatal exceptions, which are never thrown. */
  readonly fatal: boolean;
}

export interface Options extends CheckOptions {
  readonly functions?: Readonly<Record<string, UserFunction>>;
  /** `'throw'` by default. `'continue'` supplies a value and goes on. */
  readonly faults?: 'throw' | 'continue';
  /** Told of the faults that are not thrown, once in each call for each code and span. */
  readonly onFault?: (fault: FaultReport) => void;
  /** By default the variable FORMULA77_BACKEND, or else `'auto'`: native where the addon loads. */
  readonly backend?: 'auto' | Backend;
  /** For BASIC's RND. */
  readonly seed?: number;
}

/** A declared array's elements, or a column, in any kind of array. */
type Values = ArrayLike<number | bigint> | readonly Value[];

/**
 * Values by name, in any letter case. A declared array is flat, in column-major order. In a batch a variable
 * may have a column, and one value stands for every row.
 */
export type Inputs = Readonly<Record<string, Value | bigint | Values | undefined>>;

export interface BatchOptions<Out = Column> {
  /** Where to write the results. It may be one of the inputs. */
  readonly out?: Out;
  /** Gets each row's first fault, as its place in `faultCodes`. */
  readonly status?: Uint8Array;
  /** The most threads to use. By default, as many as pay off. */
  readonly threads?: number;
  /** The number of rows. Needed when no input is a column. */
  readonly length?: number;
  /** The number of the first row, for RND. By default the formula goes on counting. */
  readonly firstRow?: number;
}

/** What `batchAsync` needs of an AbortSignal. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
}

export interface AsyncOptions<Out = Column> extends BatchOptions<Out> {
  readonly signal?: Signal;
}

export interface OutputDescription {
  readonly name: string;
  readonly type: Type;
}

export interface InputDescription extends OutputDescription {
  /** Only some paths assign it: a value, if one is given, is where it starts. */
  readonly optional?: true;
  /** For an array. A bound that is not a constant is absent. */
  readonly dimensions?: readonly { readonly lower?: number; readonly upper?: number }[];
  /** The declared length of a CHARACTER input. */
  readonly length?: number;
}

export interface Formula {
  readonly type: Type;
  readonly inputs: readonly InputDescription[];
  readonly backend: Backend;
  evaluate(inputs?: Inputs): Value;
  batch(inputs?: Inputs, options?: BatchOptions): Column;
  batchAsync(inputs?: Inputs, options?: AsyncOptions): Promise<Column>;
}

type Columns = Record<string, Column>;

export interface Block {
  readonly inputs: readonly InputDescription[];
  readonly outputs: readonly OutputDescription[];
  readonly backend: Backend;
  evaluate(inputs?: Inputs): Record<string, Value>;
  /** `out` holds a column for any of the outputs, by name. */
  batch(inputs?: Inputs, options?: BatchOptions<Readonly<Columns>>): Columns;
  batchAsync(inputs?: Inputs, options?: AsyncOptions<Readonly<Columns>>): Promise<Columns>;
}
