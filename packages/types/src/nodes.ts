/** Builds the nodes of the typed tree. */
import type { Operation, Type, Value } from '@formula77/operations';
import type { Range } from '@formula77/syntax';
import type { Compound, Jump, Label, LabelMark, Raise } from './routine-tree.js';
import type {
  Assignment,
  Call,
  Constant,
  Expression,
  If,
  OperationNode,
  Reference,
  Statement,
  Variable,
  VariableReference,
} from './tree.js';

/** The checker fills in some of a node after others refer to it. */
export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

export function constant({ start, end }: Range, type: Type, value: Value): Constant {
  return { kind: 'constant', start, end, type, value };
}

export function variableAt({ start, end }: Range, variable: Variable): VariableReference {
  return { kind: 'variable', start, end, type: variable.type, variable };
}

export function operation(
  { start, end }: Range,
  name: Operation,
  type: Type,
  operands: readonly Expression[],
): Mutable<OperationNode> {
  return { kind: 'operation', start, end, type, operation: name, operands };
}

export function callOf(
  { start, end }: Range,
  type: Type,
  callee: Call['callee'],
  args: readonly Expression[],
): Call {
  return { kind: 'call', start, end, type, callee, args };
}

export function compound({ start, end }: Range, body: readonly Statement[], value: Expression): Compound {
  return { kind: 'compound', start, end, type: value.type, body, value };
}

export function assignment({ start, end }: Range, target: Reference, value: Expression): Assignment {
  return { kind: 'assignment', start, end, target, value };
}

export function when({ start, end }: Range, condition: Expression, body: readonly Statement[]): If {
  return { kind: 'if', start, end, arms: [{ condition, body }], otherwise: [] };
}

/** A structure is PRESENT where any of its components is given. */
export function anyPresent({ start, end }: Range, variables: readonly Variable[]): Expression {
  return variables
    .map((variable): Expression => ({ kind: 'present', start, end, type: 'logical', variable }))
    .reduce((a, b) => operation(a, 'or', 'logical', [a, b]));
}

export function jump({ start, end }: Range, target: Label): Jump {
  return { kind: 'jump', start, end, target };
}

export function labelMark({ start, end }: Range, label: Label): LabelMark {
  return { kind: 'label', start, end, label };
}

export function raise({ start, end }: Range, code: Raise['code'], detail?: string): Raise {
  return { kind: 'raise', start, end, code, ...(detail !== undefined && { detail }) };
}

/** The value in another type, by a conversion that the text does not show. */
export function converted(value: Expression, type: Type, by: Operation = 'convert'): Expression {
  if (value.type === type || isUnknown(value)) return value;
  const node = operation(value, by, type, [value]);
  node.implied = true;
  return node;
}

/** Stands where an error has been reported. It keeps its operands, so that the inputs are still found. */
interface Failed extends OperationNode {
  readonly failed: 'value' | 'type';
}

/** Without a `type` the node is unknown: whatever uses it says nothing more of it. */
export function failed(range: Range, operands: readonly Expression[] = [], type?: Type): Expression {
  const node: Failed = {
    ...operation(range, 'group', type ?? 'real', operands),
    failed: type ? 'value' : 'type',
  };
  return node;
}

/** Stands for a statement whose error has been reported. It reads its parts and assigns nothing. */
export function discarded(range: Range, parts: readonly Expression[]): Statement {
  return when(range, failed(range, parts, 'logical'), []);
}

export const hasFailed = (node: Expression): boolean => (node as Failed).failed !== undefined;
export const isUnknown = (node: Expression): boolean => (node as Failed).failed === 'type';

export function isReference(node: Expression): node is Reference {
  return node.kind === 'variable' || node.kind === 'element' || node.kind === 'substring';
}

export function isWholeArray(node: Expression): boolean {
  return node.kind === 'variable' && node.variable.dimensions.length > 0;
}

/** The length of a CHARACTER primary, where the text fixes it. */
export function declaredLength(node: Expression): number | undefined {
  if (node.kind === 'constant') return typeof node.value === 'string' ? node.value.length : undefined;
  if (node.kind === 'variable' || node.kind === 'element') return node.variable.length;
  if (node.kind !== 'call' || node.callee.kind === 'external') return undefined;
  return node.callee.kind === 'subprogram' ? node.callee.result.length : node.callee.length;
}
