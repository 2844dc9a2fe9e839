/** `Z%RE` and `Z%IM`, which are read as REAL(Z) and AIMAG(Z) are, but can be assigned too. */
import type { Range } from '@formula77/syntax';
import { partOf } from '../../arithmetic.js';
import { assignment, isReference, operation } from '../../nodes.js';
import type {
  Assignment,
  ElementReference,
  Expression,
  OperationNode,
  Reference,
  VariableReference,
} from '../../tree.js';
import type { Quantity } from '../operands.js';

type ComplexPart = OperationNode & { readonly intrinsic: '%RE' | '%IM' };

export function complexPart(at: Range, value: Expression, name: 'RE' | 'IM'): Expression {
  const node = operation(at, name === 'RE' ? 'convert' : 'imaginary', partOf(value.type), [value]);
  node.intrinsic = `%${name}`;
  return node;
}

export function isComplexPart(value: Quantity): value is ComplexPart {
  return (
    value.kind === 'operation' && value.intrinsic?.startsWith('%') === true && isReference(value.operands[0])
  );
}

/** The variable or element that an assignment to this changes, if it can be assigned. */
export function variableUnder(target: Expression): VariableReference | ElementReference | undefined {
  if (isComplexPart(target)) return variableUnder(target.operands[0]);
  if (target.kind === 'substring') return target.parent;
  return isReference(target) ? target : undefined;
}

/** An assignment to a reference, or to a part of one. `isCopy` lets the value be undefined. */
export function storeInto(at: Range, target: Expression, value: Expression, isCopy = false): Assignment {
  if (isComplexPart(target)) {
    return {
      ...assignment(at, target.operands[0] as Reference, value),
      part: target.intrinsic === '%RE' ? 0 : 1,
    };
  }
  const plain = assignment(at, target as Reference, value);
  return isCopy && isReference(value) ? { ...plain, isCopy } : plain;
}
