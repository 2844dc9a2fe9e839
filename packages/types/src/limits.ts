/** Past any of these the checker gives a `limit` error, and does so before it spends the time or memory. */

/** Elements of one array. An offset into a complex array still fits an INTEGER. */
export const MAX_ELEMENTS = 100_000_000;

/** Elements of a program's array results, each of which is a column. */
export const MAX_RESULT_ELEMENTS = 100_000;

/** A declared CHARACTER length. */
export const MAX_LENGTH = 1_000_000;

/** The longest chain of modules that use one another. */
export const MAX_USE_DEPTH = 200;

/** The longest chain of functions that call one another in the bounds of their arrays. */
export const MAX_SPECIFYING = 8;

/** Components of intrinsic type in one derived type, however deep they lie. */
export const MAX_LEAVES = 10_000;

/** What a short text could otherwise make large, each for the whole of one check. */
export const ALLOWANCES = {
  /** Elements of the arrays that have starting values. */
  dataElements: 2_000_000,
  /** Characters in the values of named constants and in starting values. */
  constantText: 16_000_000,
  /** Characters that constant expressions read. */
  textWork: 50_000_000,
  /** Characters of source checked again, for an implied DO, an ENTRY, or a routine that is passed procedures. */
  repeatedText: 8_000_000,
  /** Elements that constant array expressions compute. */
  constantWork: 1_000_000,
  /** Components of the structures that are defined, declared, copied or passed. */
  components: 500_000,
} as const;

export type Allowance = keyof typeof ALLOWANCES;
