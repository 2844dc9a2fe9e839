/** What a variable or an array element holds in a row, and which of it is undefined. */
import {
  blanks,
  type Kind,
  layouts,
  type Parts,
  type Register,
  type Scalar,
  splitValue,
  type Type,
  type Value,
} from '@formula77/operations';
import type { Recorder } from '../lowering/recorder.js';

export interface Contents {
  readonly parts: Parts;
  /**
   * True where the value is undefined. Characters are defined one by one, so for them it is a string with a
   * mark at each undefined position.
   */
  readonly holes: Register;
  /** In storage that several types share: true where it was written as another. */
  readonly isForeign?: Register;
}

/** The type of a variable's values. */
export interface Shape {
  readonly type: Type;
  readonly length?: number;
}

const HOLE = '?';

export const holeKind = ({ type }: Shape): Kind => (type === 'character' ? 'text' : 'bool');

/** The holes of a value that is all undefined. */
export function allHoles({ type, length }: Shape): Scalar {
  return type === 'character' ? HOLE.repeat(length || 1) : 1;
}

/** NaN, 0, false or blanks. */
export function blankOf({ type, length }: Shape): Scalar {
  return type === 'character' ? ' '.repeat(length ?? 0) : blanks[layouts[type].kind];
}

/** Zero, false or blanks. */
export function zeroOf(shape: Shape): Scalar {
  return shape.type === 'character' ? blankOf(shape) : 0;
}

export function partsOf(m: Recorder, { type }: Shape, each: Scalar): Parts {
  const { kind, width } = layouts[type];
  const part = m.constant(kind, each);
  return width === 1 ? [part] : [part, part];
}

export function constantParts(m: Recorder, { type }: Shape, value: Value): Parts {
  const { kind } = layouts[type];
  return splitValue(value).map((part) => m.constant(kind, part));
}

export function defined(m: Recorder, { type }: Shape, parts: Parts): Contents {
  return { parts, holes: type === 'character' ? m.constant('text', '') : m.noRow.mask };
}

export function undefinedContents(m: Recorder, shape: Shape): Contents {
  return { parts: partsOf(m, shape, blankOf(shape)), holes: m.constant(holeKind(shape), allHoles(shape)) };
}

export function hasHoles(m: Recorder, shape: Shape, { holes }: Contents): Register {
  return shape.type === 'character' ? m.above('i32', m.op('trimmed_length', 'text', holes), 0) : holes;
}

export function choose(
  m: Recorder,
  shape: Shape,
  mask: Register,
  ifTrue: Contents,
  ifFalse: Contents,
): Contents {
  const { kind } = layouts[shape.type];
  return {
    parts: ifTrue.parts.map((part, index) => m.select(kind, mask, part, ifFalse.parts[index])),
    holes: m.select(holeKind(shape), mask, ifTrue.holes, ifFalse.holes),
  };
}

/** Pads or cuts a CHARACTER value to a declared length (10.4). */
export function fitted(m: Recorder, parts: Parts, length: number | undefined): Parts {
  return length === undefined ? parts : [m.op('fit', 'text', parts[0], m.constant('i32', length))];
}

export function sliced(m: Recorder, { parts, holes }: Contents, from: Register, to: Register): Contents {
  return {
    parts: [m.op('slice', 'text', parts[0], from, to)],
    holes: m.op('slice', 'text', holes, from, to),
  };
}

/** A string with one range of it replaced. */
export function spliced(m: Recorder, old: Contents, from: Register, to: Register, part: Contents): Contents {
  const [text] = old.parts;
  const holes = m.op('fit', 'text', old.holes, m.op('length', 'text', text));
  return {
    parts: [m.op('splice', 'text', text, from, to, part.parts[0])],
    holes: m.op('splice', 'text', holes, from, to, part.holes),
  };
}
