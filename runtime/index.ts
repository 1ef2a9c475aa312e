// What generated code imports. Compiled modules outlive releases, so a name here is never removed or changed.
export { boundsError, failure, juliaError, overflowError } from "./errors.ts";
export { type Host, hostArguments, hostTime, hostWrite, hostWriteError, setHost } from "./host.ts";
