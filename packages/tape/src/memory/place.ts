/** A place is what a reference names: a variable, an element, or a substring of either. */
import { layouts, type Parts, type Register } from '@formula77/operations';
import type { Context } from '../lowering/context.js';
import type { Recorder } from '../lowering/recorder.js';
import {
  blankOf,
  type Contents,
  choose,
  defined,
  fitted,
  hasHoles,
  partsOf,
  type Shape,
  sliced,
  spliced,
  undefinedContents,
} from './contents.js';
import type { Storage } from './storage.js';

export interface Place {
  readonly storage: Storage;
  /** The element, counted from 0. */
  readonly offset: Register;
  /** False in rows whose subscript or substring is out of bounds: they read a blank and write nothing. */
  readonly valid: Register;
  /** Set where `valid` is false only in rows for which a check has just failed. */
  readonly isJustChecked?: boolean;
  /** The positions of a substring within the stored string. */
  readonly window?: { readonly from: Register; readonly to: Register };
  /** The declared length of the dummy argument that it is read through. */
  readonly length?: number;
  /** For an OPTIONAL argument that may be absent. */
  readonly isPresent?: Register;
}

export interface Bounds {
  readonly lower: Register;
  /** Absent for an assumed size. */
  readonly upper?: Register;
}

export function wholeOf(m: Recorder, storage: Storage): Place {
  return { storage, offset: m.constant('i32', 0), valid: m.everyRow.mask };
}

const atMost = (m: Recorder, a: Register, b: Register): Register => m.op('le', 'i32', a, b);

function difference(m: Recorder, a: Register, b: Register): Register {
  const known = m.known(b) as number | undefined;
  return known === undefined ? m.op('sub', 'i32', a, b) : m.plus(a, -known);
}

function sum(m: Recorder, a: Register, b: Register): Register {
  const known = m.known(a) as number | undefined;
  return known === undefined ? m.op('add', 'i32', a, b) : m.plus(b, known);
}

/** The number of elements in one dimension. It is not above zero where the array is empty. */
export function extentOf(m: Recorder, lower: Register, upper: Register): Register {
  return m.plus(difference(m, upper, lower), 1);
}

/** Compares each subscript with its own bounds (5.4.2), and counts in column-major order (5.4.3). */
export function locate(
  m: Recorder,
  array: Place,
  bounds: readonly Bounds[],
  subscripts: Parts,
): [offset: Register, inBounds: Register] {
  let inBounds = array.valid;
  let offset = array.offset;
  let stride = m.constant('i32', 1);
  bounds.forEach(({ lower, upper }, axis) => {
    const subscript = subscripts[axis];
    inBounds = m.and(inBounds, atMost(m, lower, subscript));
    offset = sum(m, offset, m.op('mul', 'i32', difference(m, subscript, lower), stride));
    if (upper === undefined) return;
    inBounds = m.and(inBounds, atMost(m, subscript, upper));
    const extent = extentOf(m, lower, upper);
    stride = axis === 0 ? extent : m.op('mul', 'i32', stride, extent);
  });
  if (mayOverrun(m, array, bounds, stride)) {
    const isStored = m.op('lt', 'i32', offset, array.storage.size);
    inBounds = m.and(inBounds, m.and(isStored, atMost(m, m.constant('i32', 0), offset)));
  }
  return [offset, inBounds];
}

export function elementOf(m: Recorder, array: Place, bounds: readonly Bounds[], subscripts: Parts): Place {
  const [offset, inBounds] = locate(m, array, bounds, subscripts);
  m.check('subscript', m.not(inBounds));
  return { ...array, offset, valid: inBounds, isJustChecked: true };
}

/**
 * The element at which a dummy array starts. Libraries pass `A(N+1)` with a count of zero, so one that is out
 * of bounds is a fault only where the callee uses the array.
 */
export function arrayFrom(m: Recorder, array: Place, bounds: readonly Bounds[], subscripts: Parts): Place {
  const [offset, valid] = locate(m, array, bounds, subscripts);
  return { ...array, offset, valid };
}

/** A dummy array can claim more elements than the array that was passed has. */
function mayOverrun(m: Recorder, array: Place, bounds: readonly Bounds[], declaredSize: Register): boolean {
  if (bounds[bounds.length - 1].upper === undefined) return true;
  const [first, count, size] = [array.offset, declaredSize, array.storage.size].map((each) => m.known(each));
  if (first === undefined || count === undefined || size === undefined) return true;
  return (first as number) + (count as number) > (size as number) || (count as number) < 0;
}

function lengthOf(m: Recorder, { storage, offset, window }: Place): Register {
  if (window !== undefined) return extentOf(m, window.from, window.to);
  if (storage.shape.length !== undefined) return m.constant('i32', storage.shape.length);
  return m.op('length', 'text', storage.read(offset).parts[0]);
}

function narrowed(m: Recorder, place: Place, from: Register, to: Register): Place {
  const before = place.window === undefined ? m.constant('i32', 0) : m.plus(place.window.from, -1);
  return { ...place, window: { from: sum(m, before, from), to: sum(m, before, to) }, length: undefined };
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
export function seenAs(m: Recorder, actual: Place, { length }: Shape): Place {
  const place = { ...actual, isJustChecked: false };
  const isWhole = place.window === undefined && place.storage.shape.length === length;
  if (length === undefined || isWhole) return place;
  const to = m.op('min', 'i32', m.constant('i32', length), lengthOf(m, place));
  return { ...narrowed(m, place, m.constant('i32', 1), to), length };
}

/** NaN, 0 or false where the mask holds. If only rows that fail a check here need that, screening may drop it. */
function blanked(m: Recorder, shape: Shape, mask: Register, parts: Parts, isChecked: boolean): Parts {
  const { kind } = layouts[shape.type];
  const blank = m.constant(kind, blankOf(shape));
  const family = isChecked && (kind === 'f32' || kind === 'f64') ? 'recover' : 'select';
  return parts.map((part) => m.op(family, kind, mask, blank, part));
}

function withinBounds(m: Recorder, { storage, valid, isJustChecked }: Place, stored: Contents): Contents {
  const { shape } = storage;
  if (m.known(valid) === 1) return stored;
  if (shape.type === 'character') {
    return choose(m, shape, valid, stored, defined(m, shape, partsOf(m, shape, blankOf(shape))));
  }
  const isChecked = isJustChecked === true && m.isInOpenNode(valid);
  return {
    parts: blanked(m, shape, m.not(valid), stored.parts, isChecked),
    holes: m.and(valid, stored.holes),
  };
}

/** What a place holds, with no check that it is defined. */
export function contentsOf(context: Context, place: Place, willBeChecked = false): Contents {
  const { m } = context;
  const { storage, window } = place;
  const stored = storage.read(place.offset);
  if (stored.isForeign !== undefined) {
    const detail = 'storage is read as another type than it was written';
    context.abandonWhere(m.and(place.valid, stored.isForeign), 'unsupported', detail);
  }
  const { parts, holes } = withinBounds(m, place, stored);
  if (storage.hidesStart) return { parts: blanked(m, storage.shape, holes, parts, willBeChecked), holes };
  return window === undefined ? { parts, holes } : sliced(m, { parts, holes }, window.from, window.to);
}

export function read(context: Context, place: Place, mustBeDefined = true): Parts {
  const { m } = context;
  const contents = contentsOf(context, place, mustBeDefined);
  if (mustBeDefined) m.check('undefined', hasHoles(m, place.storage.shape, contents));
  return fitted(m, contents.parts, place.length);
}

export function store(m: Recorder, { storage, offset, valid, window }: Place, contents: Contents): void {
  if (window !== undefined) {
    storage.write(offset, spliced(m, storage.read(offset), window.from, window.to, contents), valid);
    return;
  }
  storage.write(
    offset,
    { parts: fitted(m, contents.parts, storage.shape.length), holes: contents.holes },
    valid,
  );
}

export function write(m: Recorder, place: Place, parts: Parts): void {
  store(m, place, defined(m, place.storage.shape, parts));
}

export function undefine(m: Recorder, place: Place): void {
  store(m, place, undefinedContents(m, place.storage.shape));
}
