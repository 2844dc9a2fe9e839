/** What an engine is given and gives back. The JavaScript evaluator and the addon both implement this. */

/** By kind: `i32`, `f32`, `f64`, `bool` (read as true where nonzero, written as 0 or 1), `text`. */
export type Column = Int32Array | Float32Array | Float64Array | Uint8Array | string[];

export interface Job {
  readonly rows: number;
  /** What the `row` instruction gives for the first row. */
  readonly firstRow: number;
  /** One for each input port: `rows` values, or a single one that stands for every row. */
  readonly inputs: readonly Column[];
  readonly tables: readonly Column[];
  /**
   * One for each output port, of `rows` values. An output may lie exactly on an input whose rows are as
   * large. Any other overlap gives unspecified values.
   */
  readonly outputs: readonly Column[];
  /** Gets each row's first fault, as its place in `faultCodes`, or 0. */
  readonly status?: Uint8Array;
  /** The most threads to use. By default, as many as pay off. */
  readonly threads?: number;
  /** A hint that nothing has been written to the outputs yet. */
  readonly hasNewOutputs?: boolean;
}

/** How often one check failed. */
export interface Tally {
  /** Its place in the tape's `checks`. */
  readonly check: number;
  readonly count: number;
  /** The lowest row in which it failed, counted from the job's start. */
  readonly row: number;
}

export interface Engine {
  /** Computes every row, faulty ones too. Gives a tally for each check that failed, in the checks' order. */
  run(job: Job): Tally[];
}
