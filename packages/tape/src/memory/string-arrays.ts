/**
 * A dummy array of strings takes the characters that are passed, wherever the caller's elements end (15.9.3.3).
 * Passed `ABC`, `DEF`, a dummy array of length 2 holds `AB`, `CD`, `EF`.
 */
import type { Register } from '@formula77/operations';
import type { Context } from '../lowering/context.js';
import type { Recorder } from '../lowering/recorder.js';
import { type Contents, type Shape, sliced, spliced } from './contents.js';
import { extentOf, type Place, seenAs } from './place.js';
import type { Storage } from './storage.js';

/** The caller's elements in which one of the dummy's lies, and its positions in their concatenation. */
interface Overlap {
  /** Each with whether it exists. One that does not has the number 0. */
  readonly elements: readonly (readonly [element: Register, exists: Register])[];
  readonly joined: Contents;
  readonly from: Register;
  readonly to: Register;
}

class RecutStorage implements Storage {
  readonly shape: Shape;
  readonly size: Register;
  readonly banks: Storage['banks'];
  readonly hidesStart = false;
  readonly isShared = true;

  /** `skipped` counts the characters of `passed` that come before the first element. */
  constructor(
    private readonly m: Recorder,
    private readonly passed: Storage,
    private readonly passedLength: number,
    private readonly skipped: Register,
    private readonly length: number,
  ) {
    const characters = m.op('sub', 'i32', this.#times(passed.size, passedLength), skipped);
    this.shape = { type: 'character', length };
    this.size = m.op('div', 'i32', characters, m.constant('i32', length));
    this.banks = passed.banks;
  }

  read(element: Register): Contents {
    const { joined, from, to } = this.#overlapOf(element);
    return sliced(this.m, joined, from, to);
  }

  /** To write every element is to make them undefined, which spreads to all that was passed. */
  write(element: Register | undefined, contents: Contents, when: Register): void {
    const { m, passed, passedLength } = this;
    if (element === undefined) {
      passed.write(undefined, contents, when);
      return;
    }
    const { elements, joined, from, to } = this.#overlapOf(element);
    const changed = spliced(m, joined, from, to, contents);
    for (const [index, [each, exists]] of elements.entries()) {
      const first = m.constant('i32', index * passedLength + 1);
      passed.write(each, sliced(m, changed, first, m.plus(first, passedLength - 1)), m.and(when, exists));
    }
  }

  #times(register: Register, factor: number): Register {
    return this.m.op('mul', 'i32', register, this.m.constant('i32', factor));
  }

  #overlapOf(element: Register): Overlap {
    const { m, passed, passedLength, length } = this;
    const width = m.constant('i32', passedLength);
    const before = m.op('add', 'i32', this.skipped, this.#times(element, length));
    const first = m.op('div', 'i32', before, width);
    const elements = Array.from({ length: Math.ceil((length - 1) / passedLength) + 1 }, (_, index) => {
      const each = m.plus(first, index);
      const exists = m.op('lt', 'i32', each, passed.size);
      return [m.select('i32', exists, each, m.constant('i32', 0)), exists] as const;
    });
    const stored = elements.map(([each]) => passed.read(each));
    const join = (texts: Register[]): Register =>
      texts
        .map((text) => m.op('fit', 'text', text, width))
        .reduce((a, b) => m.op('concatenate', 'text', a, b));
    const joined = {
      parts: [join(stored.map(({ parts }) => parts[0]))],
      holes: join(stored.map(({ holes }) => holes)),
    };
    const from = m.plus(m.op('sub', 'i32', before, this.#times(first, passedLength)), 1);
    return { elements, joined, from, to: m.plus(from, length - 1) };
  }
}

export function asStringArray(context: Context, actual: Place, dummy: Shape): Place {
  const { m } = context;
  const { storage, offset, window } = actual;
  const passedLength = storage.shape.length;
  const ownLength = window
    ? (m.known(extentOf(m, window.from, window.to)) as number | undefined)
    : passedLength;
  const length = dummy.length ?? ownLength;
  if (window === undefined && (length === passedLength || !passedLength)) return seenAs(m, actual, dummy);
  if (!passedLength || length === undefined || length < 1) {
    context.abandonWhere(actual.valid, 'unsupported', 'an array is passed a substring of no constant length');
    return actual;
  }
  const elementsBefore = m.op('mul', 'i32', offset, m.constant('i32', passedLength));
  const skipped = window ? m.op('add', 'i32', elementsBefore, m.plus(window.from, -1)) : elementsBefore;
  const recut = new RecutStorage(m, storage, passedLength, skipped, length);
  return { storage: recut, offset: m.constant('i32', 0), valid: actual.valid, isPresent: actual.isPresent };
}
