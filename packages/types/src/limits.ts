/** Past any of these the checker gives a `limit` error, and does so before it spends the time or memory. */

/** Operations, counting a function's afresh at each call. */
export const MAX_OPERATIONS = 2_000_000;

/** Elements of one array. An offset into a complex array still fits an INTEGER. */
export const MAX_ELEMENTS = 100_000_000;

/** Elements of all the arrays that have starting values. */
export const MAX_DATA_ELEMENTS = 2_000_000;

/** A declared CHARACTER length. */
export const MAX_LENGTH = 1_000_000;

/** Characters of text checked again, for an implied DO or for a FUNCTION that is passed other functions. */
export const MAX_REPEATED_TEXT = 8_000_000;
