/** The most UTF-16 code units in a source. */
export const MAX_SOURCE_LENGTH = 4 * 1024 * 1024;

/** The deepest that parentheses, argument lists, chains of `**` or of signs, and IF blocks may nest. */
export const MAX_NESTING = 1000;

/** The most operations, counting a function's afresh at each call. */
export const MAX_OPERATIONS = 2_000_000;

/** The most errors that one parse reports. A text with more is hardly a formula. */
export const MAX_ERRORS = 1000;

/** The deepest that macros, and included files, may nest. */
export const MAX_EXPANSION_DEPTH = 100;

/** The most characters that macros and included files may add to a list of files, counting each step afresh. */
export const MAX_EXPANSION_WORK = 12 * MAX_SOURCE_LENGTH;
