/** What `lowerProgram` is given and gives back. */
import type { Variable } from '@formula77/types';
import type { Graph } from '../graph/graph.js';
import type { Tape } from '../tape.js';
import type { Binding, FixedTable } from './ports.js';

/** How a caller gives an array. By default it is flat, and of its declared size. */
export interface GivenArray {
  /** The number of elements, where neither its bounds nor `shapes` tell. */
  readonly size?: number;
  /** Set where that number is not known yet, so that the array gets a port for it. */
  readonly hasAnySize?: boolean;
  /** The offsets of the elements that are given as columns, in place of a flat array. The rest are left out. */
  readonly columns?: readonly number[];
}

export interface ProgramOptions {
  readonly seed?: number;
  readonly maxSteps?: number;
  readonly arrays?: ReadonlyMap<Variable, GivenArray>;
}

/** An optional input without a `missing` port starts at zero, false or blanks: give it that where it is left out. */
export interface ProgramBinding extends Binding {
  /** For an array that is given as columns: the input port of each, in their order. `index` is then -1. */
  readonly columns?: readonly number[];
}

/** A tape wherever one will do. Its checks may then be `GraphCheck`s too. */
export interface LoweredProgram {
  readonly code: Tape | Graph;
  readonly bindings: readonly ProgramBinding[];
  readonly fixedTables: readonly FixedTable[];
}
