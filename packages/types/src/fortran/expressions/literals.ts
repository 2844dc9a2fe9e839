/** Numeric and complex constants (4.3 to 4.6). */
import type { Type } from '@formula77/operations';
import type { ComplexLiteral, NumberLiteral } from '@formula77/syntax';
import { isArithmetic, isComplex, partOf } from '../../arithmetic.js';
import * as messages from '../../messages/index.js';
import { constant, converted, failed, hasFailed } from '../../nodes.js';
import { roundedLiteral } from '../../numbers.js';
import { findNode } from '../../traverse.js';
import type { Expression } from '../../tree.js';
import type { Untyped } from '../operands.js';
import type { Scope } from '../scope.js';
import { constantValue, integerValue } from './constants.js';
import { namedKind, typeOfKind } from './kinds.js';

function literalType(scope: Scope, node: NumberLiteral): Type | 'wide' | undefined {
  const { suffix, start, end } = node;
  if (suffix === undefined) return scope.session.promoted(node.type);
  if (node.type === 'double') {
    scope.report(node, messages.suffixAfterD());
    return 'double';
  }
  const isNumber = /^\d/.test(suffix);
  const kind = isNumber
    ? Number(suffix)
    : integerValue(scope, namedKind(scope, { kind: 'name', name: suffix, start, end }), 'a kind');
  return node.type === 'integer' && kind === 8 ? 'wide' : typeOfKind(scope, node, node.type, kind);
}

export function numberLiteral(scope: Scope, node: NumberLiteral): Expression | Untyped {
  const type = literalType(scope, node);
  if (type === undefined) return failed(node);
  if (type === 'wide') return { kind: 'untyped', start: node.start, end: node.end, literal: node };
  const literal = roundedLiteral(node, type);
  if (literal.range !== 'overflow') return literal;
  scope.report(node, messages.literalTooLarge(type));
  return failed(node, [], type);
}

function partValue(scope: Scope, part: Expression, type: Type): number | undefined {
  if (isArithmetic(part.type) && !isComplex(part.type)) {
    return constantValue(scope, converted(part, partOf(type)), 'a complex constant') as number | undefined;
  }
  scope.report(part, messages.complexPart(part.type));
  return undefined;
}

const underflows = (node: Expression): boolean => node.kind === 'constant' && node.range === 'underflow';

export function complexLiteral(scope: Scope, node: ComplexLiteral, parts: Expression[]): Expression {
  if (parts.some(hasFailed)) return failed(node);
  const isDouble = parts.some(({ type }) => type === 'double');
  const type = isDouble ? 'double-complex' : scope.session.promoted('complex');
  const [re, im] = parts.map((part) => partValue(scope, part, type));
  if (re === undefined || im === undefined) return failed(node, [], type);
  const literal = constant(node, type, { re, im });
  return parts.some((part) => findNode(part, underflows)) ? { ...literal, range: 'underflow' } : literal;
}
