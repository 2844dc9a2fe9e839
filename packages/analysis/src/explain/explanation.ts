/**
 * An explanation is plain data. The tree is a flat list whose nodes refer to each other by index, so that a
 * sum of 100,000 terms still passes through `JSON.stringify` and `structuredClone`.
 */
import type { FaultCode, Type, Value } from '@formula77/operations';
import type { Diagnostic, Span } from '@formula77/syntax';

/** A value, or nothing where an input is missing, an operand is skipped or a fault ends the evaluation. */
export interface Shown {
  readonly value?: Value;
  /** The value in its shortest digits. JSON has no NaN, infinity or negative zero, but this keeps them. */
  readonly display?: string;
}

export interface Explanation extends Shown {
  readonly type: Type;
  /** The expression with every implied parenthesis and conversion written out. */
  readonly reading: string;
  /** From left to right, with operands before their operation. */
  readonly nodes: readonly ExplainedNode[];
  /** The index of the whole expression in `nodes`. */
  readonly root: number;
  /** The inputs that were given no value. */
  readonly missing: readonly string[];
  /** The fault that `evaluate` would throw, and the index of its node. */
  readonly fault?: ExplainedFault & { readonly node: number };
  /** The first step at which plain JavaScript doubles give something else. */
  readonly divergence?: Divergence;
  readonly warnings: readonly Diagnostic[];
  /** Present on request. */
  readonly alternatives?: readonly EvaluatedAlternative[];
}

export interface ExplainedNode extends Shown {
  readonly kind:
    | 'constant'
    | 'variable'
    | 'element'
    | 'substring'
    | 'operator'
    | 'parentheses'
    | 'conversion'
    | 'intrinsic'
    | 'call';
  /** The operator, name or literal: `*`, `.AND.`, `SQRT`, `X`, `0.1`, `( )`. */
  readonly label: string;
  /** The node's part of the source, with `...` for the middle of a long one. */
  readonly text: string;
  readonly span: Span;
  readonly type: Type;
  /** Indices into `nodes`: operands, arguments, subscripts, or a substring's bounds. */
  readonly operands: readonly number[];
  /** For a call of a statement function or DEF: the index of its expanded body. */
  readonly body?: number;
  /** A conversion that the text does not show, or an operation that stands in implied parentheses. */
  readonly implied?: true;
  /** A number's bits in hexadecimal, `0x3DCCCCCD`; both parts of a complex one, with a blank between. */
  readonly bits?: string;
  /** What decided the node's type and meaning, then what decided its implied parentheses. Never empty. */
  readonly clauses: readonly Clause[];
  readonly faults?: readonly ExplainedFault[];
  /** Not evaluated, because the other operand of `.AND.` or `.OR.`, or the mask of MERGE, decided. */
  readonly skipped?: true;
}

export interface Clause {
  /** `X3.9-1978 6.1.5`, `ECMA-55 8.4`, or `f77-extended` for what the standard lacks. */
  readonly reference: string;
  /** The rule as it applies here, in one line. */
  readonly rule: string;
}

export interface ExplainedFault {
  readonly code: FaultCode;
  readonly message: string;
  /** The operation at fault. For a call of a FUNCTION it lies in the function's text. */
  readonly span: Span;
  /** False for BASIC's exceptions that are reported and never thrown. */
  readonly fatal: boolean;
}

export interface Divergence {
  /** An index into `nodes`. */
  readonly node: number;
  readonly reason: string;
  /** What JavaScript has at that step. */
  readonly step: Shown;
  /** What JavaScript gives for the whole expression. */
  readonly result: Shown;
}

export interface EvaluatedAlternative extends Shown {
  readonly source: string;
  /** The fault that ends its evaluation. */
  readonly fault?: FaultCode;
  /** How many representable numbers apart it is from the value as written, where both are finite. */
  readonly ulps?: number;
}
