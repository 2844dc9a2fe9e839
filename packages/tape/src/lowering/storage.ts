/** A variable's memory during one row. Nothing is stored at run time: an assignment becomes a select. */
import type { Register } from '@formula77/operations';
import { type Contents, choose, type Shape } from './contents.js';
import { covers, type Guard } from './guard.js';
import type { Recorder } from './recorder.js';

/** The history of one element: its latest assignment, over those that still show in other rows. */
interface Layer {
  readonly guard: Guard;
  /** What the guard's rows hold. */
  readonly assigned: Contents;
  /** What every row holds. */
  readonly merged: Contents;
  readonly below?: Layer;
}

/** An assignment to an element that differs from row to row, or without an offset to every element. */
interface ScatteredWrite {
  readonly offset?: Register;
  readonly mask: Register;
  readonly contents: Contents;
}

export class Storage {
  /** The elements that were reached by a constant offset. A scalar is element 0. */
  readonly #elements = new Map<number, Layer>();
  readonly #assigned = new Set<number>();
  readonly #scattered: ScatteredWrite[] = [];

  constructor(
    private readonly m: Recorder,
    readonly shape: Shape,
    /** What an element holds before any assignment. */
    private readonly initial: (offset: Register) => Contents,
    /** The number of elements, for an array. */
    readonly size?: Register,
  ) {}

  read(offset: Register): Contents {
    const known = this.m.known(offset);
    if (typeof known === 'number') {
      const layer = this.#element(known, offset);
      return covers(layer.guard, this.m.guard) ? layer.assigned : layer.merged;
    }
    let contents = this.#underneath(offset);
    for (const at of this.#assigned) {
      const { merged } = this.#elements.get(at) as Layer;
      contents = choose(this.m, this.shape, this.m.equals('i32', offset, at), merged, contents);
    }
    return contents;
  }

  write(offset: Register, contents: Contents, guard: Guard): void {
    const known = this.m.known(offset);
    if (typeof known === 'number') {
      this.#elements.set(known, this.#overlay(this.#element(known, offset), guard, contents));
      this.#assigned.add(known);
      return;
    }
    this.#scatter({ offset, mask: guard.mask, contents });
  }

  /** Gives every element the same contents. */
  fill(contents: Contents, guard: Guard): void {
    this.#scatter({ mask: guard.mask, contents });
  }

  #scatter(write: ScatteredWrite): void {
    this.#scattered.push(write);
    for (const [at, { merged }] of this.#elements) {
      this.#elements.set(at, this.#ground(this.#after(write, this.m.constant('i32', at), merged)));
    }
  }

  #after(write: ScatteredWrite, offset: Register, before: Contents): Contents {
    const { m } = this;
    const isHit = write.offset === undefined ? m.everyRow.mask : m.op('eq', 'i32', offset, write.offset);
    return choose(m, this.shape, m.and(write.mask, isHit), write.contents, before);
  }

  #element(at: number, offset: Register): Layer {
    let layer = this.#elements.get(at);
    if (layer === undefined) {
      layer = this.#ground(this.#underneath(offset));
      this.#elements.set(at, layer);
    }
    return layer;
  }

  /** An element's contents, leaving aside the assignments to constant offsets. */
  #underneath(offset: Register): Contents {
    return this.#scattered.reduce(
      (before, write) => this.#after(write, offset, before),
      this.initial(offset),
    );
  }

  #ground(contents: Contents): Layer {
    return { guard: this.m.everyRow, assigned: contents, merged: contents };
  }

  /** Joins the two arms of an IF, so that a value that both of them assign is known to be defined. */
  #overlay(history: Layer, writeGuard: Guard, contents: Contents): Layer {
    const { m, shape } = this;
    let [top, guard, assigned] = [history, writeGuard, contents];
    while (guard.fork !== undefined && top.below !== undefined) {
      if (covers(guard, top.guard)) {
        top = top.below;
        continue;
      }
      const isOtherArm = top.guard.fork === guard.fork;
      if (!isOtherArm && !covers(top.guard, guard)) break;
      assigned = choose(m, shape, guard.mask, assigned, top.assigned);
      guard = isOtherArm ? guard.fork.parent : top.guard;
      top = top.below;
    }
    if (guard.fork === undefined) return this.#ground(assigned);
    return { guard, assigned, merged: choose(m, shape, guard.mask, assigned, top.merged), below: top };
  }
}
