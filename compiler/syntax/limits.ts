/** In UTF-16 code units, for each file. */
export const MAX_SOURCE_LENGTH = 4_000_000;

/** The depth of the syntax tree. Later stages recurse over it freely. */
export const MAX_NESTING = 256;
