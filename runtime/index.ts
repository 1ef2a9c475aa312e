// What generated code imports. Compiled modules outlive releases, so a name here is never removed or changed.
export { boundsError, failure, juliaError, overflowError } from "./errors.ts";
export { type Host, hostArguments, hostTime, hostWrite, hostWriteError, setHost } from "./host.ts";
export { errorDetail, errorInfo, errorName, latestError, noteCaught, thrownError } from "./exceptions.ts";
export { readTable, tableNumber, tableText } from "./text/delimited.ts";
export { gridLine, nextCell, openLineGrid, openScreenGrid, putCell, showDims } from "./text/grid.ts";
export * from "./text/indices.ts";
export { printFloat32, showComplex, showFloat32, showFloat64, showInBase, showInteger } from "./text/numbers.ts";
export { fitsInteger, isParsed, parsedNumber, parseFloatText, parseIntegerText } from "./text/parse.ts";
export { formatValues } from "./text/printf.ts";
export * from "./text/streams.ts";
export * from "./text/strings.ts";
export { gridTable } from "./text/table.ts";
export { decodeBytes, encodeBytes } from "./text/bytes.ts";
