/** The types that a caller sees. */
import type { Complex, FaultCode, Type, Value } from '@formula77/operations';
import type { ActiveCall, Span } from '@formula77/syntax';
import type { Column } from '@formula77/tape';
import type { CheckOptions, Signature } from '@formula77/types';

export type Backend = 'native' | 'js';

export type NativeStatus =
  | { readonly available: true; readonly isa: string; readonly threads: number }
  | { readonly available: false; readonly reason: string };

/** One value of a type. */
export type ValueOf<T extends Type> = T extends 'integer' | 'real' | 'double'
  ? number
  : T extends 'logical'
    ? boolean
    : T extends 'character'
      ? string
      : Complex;

/** A column of a type. */
export type ColumnOf<T extends Type> = {
  integer: Int32Array;
  real: Float32Array;
  double: Float64Array;
  complex: Float32Array;
  'double-complex': Float64Array;
  logical: Uint8Array;
  character: string[];
}[T];

type ValuesOf<Args extends readonly Type[]> = { -readonly [Place in keyof Args]: ValueOf<Args[Place]> };

export interface UserFunction<Args extends readonly Type[] = readonly Type[]> extends Signature {
  readonly args: Args;
  /** Gets a value of each type in `args`. It is called once for each row that reaches it. */
  call(...args: ValuesOf<Args>): Value;
}

/** The `args` of each of the caller's functions, by its name. */
export type ArgumentTypes = Readonly<Record<string, readonly Type[]>>;

export interface FaultReport {
  readonly code: FaultCode;
  readonly message: string;
  readonly span: Span;
  /** How often it arose in this call. */
  readonly count: number;
  /** The first row in which it arose, counted from 0. */
  readonly row: number;
  /** False for `missing`, `output` and BASIC's nonfatal exceptions, which are never thrown. */
  readonly fatal: boolean;
  /** The calls that were under way in that row, innermost first, if there were any. */
  readonly calls?: readonly ActiveCall[];
}

export interface Options extends CheckOptions {
  /** The type that an expression must have. It types the results too. */
  readonly type?: Type;
  readonly functions?: Readonly<Record<string, UserFunction>>;
  /** `'throw'` by default. `'continue'` supplies a value and goes on. */
  readonly faults?: 'throw' | 'continue';
  /** Told of the faults that are not thrown, once in each call for each code and span. */
  readonly onFault?: (fault: FaultReport) => void;
  /** By default the variable FORMULA77_BACKEND, or else `'auto'`: native where the addon loads. */
  readonly backend?: 'auto' | Backend;
  /** For BASIC's RND. */
  readonly seed?: number;
  /** The most turns of loops and backward jumps that one row may take. By default 1,000,000. */
  readonly maxSteps?: number;
}

/** Options in which each function's `args` types its `call`. */
export type OptionsWith<Functions extends ArgumentTypes> = Omit<Options, 'functions'> & {
  readonly functions?: { readonly [Name in keyof Functions]: UserFunction<Functions[Name]> };
};

/** A declared array's elements, or a column, in any kind of array. */
type Values = ArrayLike<number | bigint> | readonly Value[];

/**
 * Values by name, in any letter case. A declared array is flat, in column-major order. In a batch a variable
 * may have a column, and one value stands for every row.
 */
export type Inputs = Readonly<Record<string, Value | bigint | Values | undefined>>;

/** `Inputs`, an object that has other fields too, or for a batch an array of those or a table. */
// biome-ignore lint/suspicious/noExplicitAny: no other index signature admits an interface.
export type Data = Readonly<Record<string, any>>;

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

export interface OutputDescription<Name extends string = string> {
  readonly name: Name;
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

export interface Formula<T extends Type = Type> {
  readonly type: T;
  readonly inputs: readonly InputDescription[];
  readonly backend: Backend;
  evaluate(inputs?: Data): ValueOf<T>;
  batch(inputs?: Data, options?: BatchOptions<ColumnOf<T>>): ColumnOf<T>;
  batchAsync(inputs?: Data, options?: AsyncOptions<ColumnOf<T>>): Promise<ColumnOf<T>>;
}

/**
 * What `compile` gives: a `Formula` in which the option `out` types the result. Each method's second overload has
 * the same parameters as a block's, which lets TypeScript call it on a value that may be either.
 */
export interface CompiledFormula<T extends Type = Type> extends Formula<T> {
  batch<Out extends ColumnOf<T>>(
    inputs: Data | undefined,
    options: BatchOptions & { readonly out: Out },
  ): Out;
  batch(inputs?: Data, options?: BatchOptions<never>): ColumnOf<T>;
  batch(inputs?: Data, options?: BatchOptions<ColumnOf<T>>): ColumnOf<T>;
  batchAsync<Out extends ColumnOf<T>>(
    inputs: Data | undefined,
    options: AsyncOptions & { readonly out: Out },
  ): Promise<Out>;
  batchAsync(inputs?: Data, options?: AsyncOptions<never>): Promise<ColumnOf<T>>;
  batchAsync(inputs?: Data, options?: AsyncOptions<ColumnOf<T>>): Promise<ColumnOf<T>>;
}

type Columns = Record<string, Column>;

/**
 * TypeScript prefers this signature to one for any string, so a misspelt key is `unknown` and cannot be used.
 * As an interface it stays out of the type that `Object.values` infers.
 */
export interface UnknownKeys {
  [key: Uppercase<string> | Lowercase<string>]: unknown;
}

/** A block's results. They can always be looked up by a `string`, such as a name from a list. */
type Results<Key extends string, Result> = string extends Key
  ? Record<string, Result>
  : Record<Key, Result> & Record<string, Result> & UnknownKeys;

export interface Block<Key extends string = string> {
  readonly inputs: readonly InputDescription[];
  readonly outputs: readonly OutputDescription<Key>[];
  readonly backend: Backend;
  evaluate(inputs?: Data): Results<Key, Value>;
  /** `out` holds a column for any of the outputs, by name. */
  batch(inputs?: Data, options?: BatchOptions<Readonly<Columns>>): Results<Key, Column>;
  batchAsync(inputs?: Data, options?: AsyncOptions<Readonly<Columns>>): Promise<Results<Key, Column>>;
}

type WithoutBlanks<Text extends string> = Text extends `${infer Before} ${infer After}`
  ? WithoutBlanks<`${Before}${After}`>
  : Text;

/** The keys of a result. The name `'p'` in `outputs` may give `P`, elements such as `P(0)`, or components such as `P%X`. */
export type KeysOf<Name extends string> = string extends Name
  ? string
  : `${Uppercase<WithoutBlanks<Name>>}${'' | `(${string}` | `%${string}`}`;

type InUpperCase<Out> = { -readonly [Name in keyof Out & string as Uppercase<Name>]: Out[Name] };

/** A block's results, where those that `out` names have the types of its columns. */
type WrittenTo<Key extends string, Out> = string extends keyof Out
  ? Results<Key, Column>
  : InUpperCase<Out> & Results<Exclude<Key, keyof InUpperCase<Out>>, Column>;

/** What `compileBlock` gives: a block in which `out` types the result. */
export interface CompiledBlock<Key extends string = string> extends Block<Key> {
  batch<Out extends Readonly<Columns>>(
    inputs: Data | undefined,
    options: BatchOptions<unknown> & { readonly out: Out },
  ): WrittenTo<Key, Out>;
  batch(inputs?: Data, options?: BatchOptions<never>): Results<Key, Column>;
  batch(inputs?: Data, options?: BatchOptions<Readonly<Columns>>): Results<Key, Column>;
  batchAsync<Out extends Readonly<Columns>>(
    inputs: Data | undefined,
    options: AsyncOptions<unknown> & { readonly out: Out },
  ): Promise<WrittenTo<Key, Out>>;
  batchAsync(inputs?: Data, options?: AsyncOptions<never>): Promise<Results<Key, Column>>;
  batchAsync(inputs?: Data, options?: AsyncOptions<Readonly<Columns>>): Promise<Results<Key, Column>>;
}
