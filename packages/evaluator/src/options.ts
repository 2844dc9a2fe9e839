/** What the engines for tapes and for graphs have in common. */

export interface JsEngineOptions {
  /**
   * Whether to generate code: `'always'` JavaScript, or `'webassembly'` wherever it can be used. By default, each
   * where it pays and is allowed. It never changes a result.
   */
  readonly generate?: 'never' | 'always' | 'webassembly';
}

/** Generating a loop and optimising it take about as long as interpreting its tape for this many rows. */
export const ROWS_THAT_PAY = 1000;

/** V8 optimises a function that is called often better than a loop that it must enter midway. */
export const ROWS_PER_CALL = 2 ** 14;
