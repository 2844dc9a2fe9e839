/** The tables from which a built routine reports its faults. */
import { faultCodes, faultDescriptions } from '@formula77/operations';
import { visible } from '@formula77/syntax/internal';
import type { CallLink, Graph, GraphCheck } from '@formula77/tape/internal';
import type { Frame, Span } from './runtime/calls.js';
import type { FaultKind } from './runtime/runner.js';

const LONGEST_DETAIL = 200;
const NO_FRAME = -1;

function spanOf({ source, range }: Pick<CallLink, 'source' | 'range'>): Span {
  const { file, line, column } = source.span(range.start, range.end);
  return { file, line, column };
}

/** Numbers values in the order in which they are first seen. */
class Numbering<Value> {
  readonly values: Value[] = [];
  readonly #numbers = new Map<string, number>();

  of(value: Value): number {
    const key = JSON.stringify(value);
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.values.push(value) - 1);
    return this.#numbers.get(key) as number;
  }
}

export class FaultTable {
  readonly kinds = new Numbering<FaultKind>();
  readonly places = new Numbering<readonly number[]>();
  readonly frames: Frame[] = [];
  /** By the link, or by the shared routine's number. */
  readonly #framesMade = new Map<CallLink | number, number>();

  constructor(private readonly graph: Graph) {}

  placeOf(check: GraphCheck): number {
    const { code, fatal, detail } = check;
    const { file, line, column } = spanOf(check);
    const { message } = faultDescriptions[code];
    const told = detail ? `${message}: ${visible(detail.slice(0, LONGEST_DETAIL))}` : message;
    const kind = [code, told, faultCodes.indexOf(code), fatal] as const;
    return this.places.of([this.kinds.of(file === undefined ? kind : [...kind, file]), line, column]);
  }

  /** The place of the innermost frame. */
  frameOf({ link, shared }: Pick<GraphCheck, 'link' | 'shared'>): number {
    const key = link ?? shared;
    if (key === undefined) return NO_FRAME;
    let place = this.#framesMade.get(key);
    if (place === undefined) {
      // The place is taken first, since shared routines may name each other in a circle.
      place = this.frames.length++;
      this.#framesMade.set(key, place);
      this.frames[place] =
        typeof key === 'number'
          ? [key, this.graph.sharedRoutines[key].callers.map((caller) => this.frameOf(caller))]
          : [{ routine: key.callee, span: spanOf(key) }, this.frameOf({ link: key.outer, shared })];
    }
    return place;
  }
}
