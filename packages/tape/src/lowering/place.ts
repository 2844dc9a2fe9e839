/** A place is what a reference names: a variable, an element, or a substring of either. */
import type { Parts, Register } from '@formula77/operations';
import {
  blankParts,
  type Contents,
  choose,
  defined,
  fitted,
  hasHoles,
  undefinedContents,
} from './contents.js';
import type { Guard } from './guard.js';
import type { Recorder } from './recorder.js';
import type { Storage } from './storage.js';

export interface Place {
  readonly storage: Storage;
  readonly offset: Register;
  /** False in rows whose subscript or substring is out of bounds: they read a blank and write nothing. */
  readonly valid: Register;
  /** The positions of a substring within the stored string. */
  readonly window?: { readonly from: Register; readonly to: Register };
  /** The declared length of the dummy argument that it is read through. */
  readonly length?: number;
}

export interface Bounds {
  readonly lower: Register;
  /** Absent for an assumed size. */
  readonly upper?: Register;
}

export function wholeOf(m: Recorder, storage: Storage): Place {
  return { storage, offset: m.constant('i32', 0), valid: m.everyRow.mask };
}

const plus = (m: Recorder, a: Register, b: number): Register => m.op('add', 'i32', a, m.constant('i32', b));
const atMost = (m: Recorder, a: Register, b: Register): Register => m.op('le', 'i32', a, b);

/** Checks each subscript against its own bounds (5.4.2), and counts in column-major order (5.4.3). */
export function elementOf(m: Recorder, array: Place, bounds: readonly Bounds[], subscripts: Parts): Place {
  let inBounds = m.everyRow.mask;
  let offset = array.offset;
  let stride = m.constant('i32', 1);
  bounds.forEach(({ lower, upper }, axis) => {
    const subscript = subscripts[axis];
    inBounds = m.and(inBounds, atMost(m, lower, subscript));
    offset = m.op('add', 'i32', offset, m.op('mul', 'i32', m.op('sub', 'i32', subscript, lower), stride));
    if (upper === undefined) return;
    inBounds = m.and(inBounds, atMost(m, subscript, upper));
    stride = m.op('mul', 'i32', stride, plus(m, m.op('sub', 'i32', upper, lower), 1));
  });
  if (mayOverrun(m, array, bounds, stride)) {
    const isStored = m.op('lt', 'i32', offset, array.storage.size ?? m.constant('i32', 1));
    inBounds = m.and(inBounds, m.and(isStored, m.not(m.below('i32', offset, 0))));
  }
  m.check('subscript', m.not(inBounds));
  return { ...array, offset, valid: m.and(array.valid, inBounds) };
}

/** A dummy array can claim more elements than the array that was passed has. */
function mayOverrun(m: Recorder, array: Place, bounds: readonly Bounds[], declaredSize: Register): boolean {
  const isAssumedSize = bounds[bounds.length - 1].upper === undefined;
  return isAssumedSize || m.known(array.offset) !== 0 || declaredSize !== array.storage.size;
}

function lengthOf(m: Recorder, { storage, offset, window }: Place): Register {
  if (window !== undefined) return plus(m, m.op('sub', 'i32', window.to, window.from), 1);
  if (storage.shape.length !== undefined) return m.constant('i32', storage.shape.length);
  return m.op('length', 'text', storage.read(offset).parts[0]);
}

function narrowed(m: Recorder, place: Place, from: Register, to: Register): Place {
  const before = place.window === undefined ? m.constant('i32', 0) : plus(m, place.window.from, -1);
  const window = { from: m.op('add', 'i32', before, from), to: m.op('add', 'i32', before, to) };
  return { ...place, window, length: undefined };
}

/** 5.7.1 requires 1 <= from <= to <= length. */
export function substringOf(m: Recorder, parent: Place, first?: Register, last?: Register): Place {
  const one = m.constant('i32', 1);
  const length = lengthOf(m, parent);
  const [from, to] = [first ?? one, last ?? length];
  const inBounds = m.and(atMost(m, one, from), m.and(atMost(m, from, to), atMost(m, to, length)));
  m.check('substring', m.not(inBounds));
  return { ...narrowed(m, parent, from, to), valid: m.and(parent.valid, inBounds) };
}

/** A CHARACTER dummy argument of a declared length sees only the start of what is passed (15.9.3.1). */
export function seenWithLength(m: Recorder, place: Place, length: number | undefined): Place {
  if (length === undefined || (place.window === undefined && place.storage.shape.length === length))
    return place;
  const to = m.op('min', 'i32', m.constant('i32', length), lengthOf(m, place));
  return { ...narrowed(m, place, m.constant('i32', 1), to), length };
}

function contentsOf(m: Recorder, { storage, offset, valid, window }: Place): Contents {
  const { shape } = storage;
  let contents = storage.read(offset);
  if (m.known(valid) !== 1)
    contents = choose(m, shape, valid, contents, defined(m, shape, blankParts(m, shape)));
  if (window === undefined) return contents;
  const slice = (text: Register): Register => m.op('slice', 'text', text, window.from, window.to);
  return { parts: [slice(contents.parts[0])], holes: slice(contents.holes) };
}

export function read(m: Recorder, place: Place, mustBeDefined = true): Parts {
  const contents = contentsOf(m, place);
  if (mustBeDefined) m.check('undefined', hasHoles(m, place.storage.shape, contents));
  return fitted(m, contents.parts, place.length);
}

function store(m: Recorder, { storage, offset, valid, window }: Place, contents: Contents): void {
  const guard = m.known(valid) === 1 ? m.guard : m.split(valid)[0];
  if (window === undefined) {
    storage.write(offset, { ...contents, parts: fitted(m, contents.parts, storage.shape.length) }, guard);
    return;
  }
  const old = storage.read(offset);
  const splice = (text: Register, part: Register): Register =>
    m.op('splice', 'text', text, window.from, window.to, part);
  const text = old.parts[0];
  const oldHoles = m.op('fit', 'text', old.holes, m.op('length', 'text', text));
  storage.write(
    offset,
    { parts: [splice(text, contents.parts[0])], holes: splice(oldHoles, contents.holes) },
    guard,
  );
}

export function write(m: Recorder, place: Place, parts: Parts): void {
  store(m, place, defined(m, place.storage.shape, parts));
}

export function undefine(m: Recorder, place: Place, guard: Guard): void {
  const outer = m.guard;
  m.guard = guard;
  store(m, place, undefinedContents(m, place.storage.shape));
  m.guard = outer;
}
