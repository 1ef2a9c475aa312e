import { heights_ } from "./dist/circle.js";

// The slices are views of shared memory, and a kernel never copies a typed array, so the main thread sees the writes.
export default ({ heights, x }) => heights_(heights, x);
