/** A section is passed by reference. Where its elements lie apart, the routine sees them through a view. */
import type { Parts, Register } from '@formula77/operations';
import type { Recorder } from '../lowering/recorder.js';
import { greatestValue } from '../ranges/greatest-value.js';
import type { Contents } from './contents.js';
import { type Bounds, extentOf, locate, type Place, wholeOf } from './place.js';
import type { Storage } from './storage.js';

/** One dimension of a section. */
export interface Run {
  readonly axis: number;
  readonly step: Register;
  readonly count: Register;
}

/** A run, with its step in elements of the storage. */
type Stride = Omit<Run, 'axis'>;

class StridedStorage implements Storage {
  readonly shape: Storage['shape'];
  readonly size: Register;
  readonly banks: Storage['banks'];
  readonly hidesStart: boolean;
  readonly isShared: boolean;

  constructor(
    private readonly m: Recorder,
    private readonly whole: Storage,
    private readonly first: Register,
    private readonly strides: readonly Stride[],
  ) {
    ({ shape: this.shape, banks: this.banks, hidesStart: this.hidesStart, isShared: this.isShared } = whole);
    const count = strides.map((stride) => stride.count).reduce((a, b) => m.op('mul', 'i32', a, b));
    // To say that it has no more than the whole gives its size a bound, for arrays that are sized by it.
    const most = m.constant('i32', greatestValue(m.builder, whole.size));
    this.size = m.op('max', 'i32', m.op('min', 'i32', count, most), m.constant('i32', 0));
  }

  read(element: Register): Contents {
    return this.whole.read(this.#offsetOf(element));
  }

  write(element: Register | undefined, contents: Contents, when: Register): void {
    this.whole.write(element === undefined ? undefined : this.#offsetOf(element), contents, when);
  }

  #offsetOf(element: Register): Register {
    const { m, strides } = this;
    let [offset, rest] = [this.first, element];
    for (const [axis, { step, count }] of strides.entries()) {
      const isLast = axis === strides.length - 1;
      const index = isLast ? rest : m.op('rem', 'i32', rest, count);
      if (!isLast) rest = m.op('div', 'i32', rest, count);
      offset = m.op('add', 'i32', m.op('mul', 'i32', index, step), offset);
    }
    return offset;
  }
}

/** Runs that follow on from one another, as the columns of a matrix do, become one. */
function stridesOf(m: Recorder, bounds: readonly Bounds[], runs: readonly Run[]): Stride[] {
  const times = (a: Register, b: Register): Register => (m.known(a) === 1 ? b : m.op('mul', 'i32', a, b));
  const strides: Stride[] = [];
  for (const { axis, step: own, count } of runs) {
    const inner = bounds.slice(0, axis).map(({ lower, upper }) => extentOf(m, lower, upper as Register));
    const step = inner.reduce(times, own);
    const last = strides.at(-1);
    if (last === undefined || times(last.step, last.count) !== step) strides.push({ step, count });
    else strides[strides.length - 1] = { step: last.step, count: times(last.count, count) };
  }
  return strides;
}

/** `first` holds the subscripts of its first element. Its two ends are checked, unless it is empty. */
export function sectionOf(
  m: Recorder,
  array: Place,
  bounds: readonly Bounds[],
  first: Parts,
  runs: readonly Run[],
): Place {
  const last = [...first];
  let isEmpty = m.noRow.mask;
  for (const { axis, step, count } of runs) {
    last[axis] = m.op('add', 'i32', m.op('mul', 'i32', m.plus(count, -1), step), first[axis]);
    isEmpty = m.or(isEmpty, m.equals('i32', count, 0));
  }
  const [start, startsInside] = locate(m, array, bounds, first);
  const [, endsInside] = locate(m, array, bounds, last);
  const isInside = m.and(startsInside, endsInside);
  m.check('subscript', m.not(m.or(isEmpty, isInside)));
  // Nothing is read or stored through a section that is empty or out of bounds.
  const valid = m.and(array.valid, isInside);
  const offset = m.known(isInside) === 0 ? m.constant('i32', 0) : start;
  const strides = stridesOf(m, bounds, runs);
  if (strides.length === 1 && m.known(strides[0].step) === 1) return { ...array, offset, valid };
  return { ...array, ...wholeOf(m, new StridedStorage(m, array.storage, offset, strides)), valid };
}
