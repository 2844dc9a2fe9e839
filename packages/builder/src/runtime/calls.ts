/** Finds the calls that are under way at a fault. */

export interface Span {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

export interface ActiveCall {
  readonly routine: string;
  readonly span: Span;
}

/**
 * A call, with the place of the frame outside it. Or a routine whose code serves several calls: its number, and for
 * each of those calls the place of a frame. No frame is at -1.
 */
export type Frame =
  readonly [call: ActiveCall, outer: number] | readonly [shared: number, callers: readonly number[]];

/** `callers` tells, for each shared routine, which of its calls is under way. */
export function chainOfCalls(
  frames: readonly Frame[],
  innermost: number,
  callers: readonly number[],
): ActiveCall[] {
  const chain: ActiveCall[] = [];
  for (let at = innermost, left = frames.length; at >= 0 && left > 0; left--) {
    const [first, outer] = frames[at];
    if (typeof first !== 'number') chain.push(first);
    at = typeof outer === 'number' ? outer : outer[callers[first as number]];
  }
  return chain;
}
