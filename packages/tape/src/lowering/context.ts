/** The state that lowering carries from node to node. */
import type { Variable } from '@formula77/types';
import type { CallSite } from '../tape.js';
import { type Bounds, type Place, wholeOf } from './place.js';
import type { Ports } from './ports.js';
import type { Recorder } from './recorder.js';

/** The variables of the main block, or of one call of a FUNCTION. */
export class Frame {
  readonly places = new Map<Variable, Place>();
  /** An array's bounds, fixed when its unit is entered (5.5.1). */
  readonly bounds = new Map<Variable, readonly Bounds[]>();
}

export interface Context {
  readonly m: Recorder;
  readonly ports: Ports;
  readonly calls: CallSite[];
  readonly seed: number;
  randomCalls: number;
  frame: Frame;
}

export function placeOf({ m, ports, frame }: Context, variable: Variable): Place {
  let place = frame.places.get(variable);
  if (place === undefined) {
    place = wholeOf(m, ports.forLocal(variable));
    frame.places.set(variable, place);
  }
  return place;
}
