/** What a variable or an array element holds in a row, and which of it is undefined. */
import { blanks, type Kind, layouts, type Parts, type Register, type Type } from '@formula77/operations';
import type { Recorder } from './recorder.js';

export interface Contents {
  readonly parts: Parts;
  /**
   * True where the value is undefined. Characters are defined one by one, so for them it is a string with a
   * mark at each undefined position.
   */
  readonly holes: Register;
}

/** The type of a variable's values. */
export interface Shape {
  readonly type: Type;
  readonly length?: number;
}

const HOLE = '?';

const holeKind = ({ type }: Shape): Kind => (type === 'character' ? 'text' : 'bool');

export function defined(m: Recorder, shape: Shape, parts: Parts): Contents {
  const kind = holeKind(shape);
  return { parts, holes: m.constant(kind, blanks[kind]) };
}

/** NaN, 0, false or blanks. */
export function blankParts(m: Recorder, { type, length }: Shape): Parts {
  const { kind, width } = layouts[type];
  const blank = m.constant(kind, kind === 'text' ? ' '.repeat(length ?? 0) : blanks[kind]);
  return width === 1 ? [blank] : [blank, blank];
}

export function undefinedContents(m: Recorder, shape: Shape): Contents {
  const kind = holeKind(shape);
  const holes = m.constant(kind, kind === 'text' ? HOLE.repeat(shape.length || 1) : 1);
  return { parts: blankParts(m, shape), holes };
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
