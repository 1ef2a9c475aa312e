/** Set well above real use; docs/reliability.md states them. */
export const MAX_SPECIALIZATION_DEPTH = 120;
export const MAX_SPECIALIZATIONS = 50_000;
/** In characters of its key: stops a type that doubles on each call long before it fills the memory. */
export const MAX_TYPE_SIZE = 200_000;
/** Of a value that is stored under an abstract type. */
export const MAX_STORED_TYPE_SIZE = 3000;
export const MAX_TUPLE_LENGTH = 10_000;
export const MAX_RANK = 32;
/** How often a loop, a recursion or the whole program is compiled again until its types settle. */
export const MAX_ROUNDS = 24;
export const MAX_UNION_MEMBERS = 64;
