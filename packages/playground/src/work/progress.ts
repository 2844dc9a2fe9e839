/** Tells how much of a task is done, from 0 to 1, and perhaps what can be shown already. */
export type Report<Result> = (share: number, partial?: Result) => void;

const MILLISECONDS_BETWEEN_REPORTS = 200;
const FIRST_PIECE = 8;
const FASTEST_GROWTH = 8;

/** Cuts some rows into ranges that each take a moment, and reports between them. A quick task reports nothing. */
export function* inPieces(
  rows: number,
  report: (share: number) => void,
): Generator<[from: number, to: number]> {
  let lastReport = performance.now();
  for (let from = 0, length = FIRST_PIECE; from < rows; ) {
    const start = performance.now();
    const to = Math.min(from + length, rows);
    yield [from, to];
    const now = performance.now();
    length = Math.ceil(length * Math.min(MILLISECONDS_BETWEEN_REPORTS / (now - start), FASTEST_GROWTH));
    from = to;
    if (now - lastReport < MILLISECONDS_BETWEEN_REPORTS) continue;
    lastReport = now;
    report(from / rows);
  }
}
