/** The literals that have no type of ours: BOZ constants, INTEGERs of kind 8, and strings in numeric DATA. */
import type { Type, Value } from '@formula77/operations';
import type * as syntax from '@formula77/syntax/internal';
import { isArithmetic, isComplex, isFloating, partOf, STORAGE_BYTES } from '../../arithmetic.js';
import * as messages from '../../messages/index.js';
import { constant, failed } from '../../nodes.js';
import { roundedLiteral } from '../../numbers.js';
import type { Expression } from '../../tree.js';
import type { Untyped } from '../operands.js';
import type { Scope } from '../scope.js';

/** The number whose storage holds these bytes, the lowest first. */
function fromBytes(type: Type, byteAt: (index: number) => number): Value {
  const view = new DataView(Uint8Array.from({ length: 16 }, (_, index) => byteAt(index)).buffer);
  if (type === 'integer') return view.getInt32(0, true);
  const part = isComplex(type) ? partOf(type) : type;
  const read = (offset: number): number =>
    part === 'real' ? view.getFloat32(offset, true) : view.getFloat64(offset, true);
  return isComplex(type) ? { re: read(0), im: read(STORAGE_BYTES[part]) } : read(0);
}

/** Characters in a numeric variable, padded with blanks or cut. */
export function packedString(text: string, type: Type): Value {
  return fromBytes(type, (index) => (index < text.length ? text.charCodeAt(index) : 32));
}

const PREFIXES = { 2: '0b', 8: '0o', 16: '0x' } as const;
const MAX_BOZ_DIGITS = 128;

function bitsAs(scope: Scope, literal: syntax.BozLiteral, wanted: Type | undefined): Expression {
  if (wanted !== 'integer' && (wanted === undefined || !isFloating(wanted))) {
    scope.report(literal, messages.misplacedBoz());
    return failed(literal);
  }
  // As in gfortran, the bits that do not fit are dropped from the left.
  const bits = BigInt(`${PREFIXES[literal.radix]}0${literal.digits.slice(-MAX_BOZ_DIGITS)}`);
  return constant(
    literal,
    wanted,
    fromBytes(wanted, (index) => Number((bits >> BigInt(8 * index)) & 255n)),
  );
}

function wideIntegerAs(scope: Scope, literal: syntax.NumberLiteral, wanted: Type | undefined): Expression {
  if (wanted !== undefined && isArithmetic(wanted)) {
    const rounded = roundedLiteral(literal, isComplex(wanted) ? partOf(wanted) : wanted);
    if (rounded.range === undefined) return rounded;
  }
  scope.report(literal, messages.unsupportedKind('integer', 8, scope.lineOf(literal)));
  return failed(literal);
}

/** `wanted` is the type to which its place at once converts it, if there is one. */
export function typedAs(scope: Scope, { literal, isNegated, ...at }: Untyped, wanted?: Type): Expression {
  const node =
    literal.kind === 'boz' ? bitsAs(scope, literal, wanted) : wideIntegerAs(scope, literal, wanted);
  if (node.kind !== 'constant') return node;
  return constant(at, node.type, isNegated ? 0 - (node.value as number) : node.value);
}
