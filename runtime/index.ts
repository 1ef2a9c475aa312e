// What generated code imports. Compiled modules outlive releases, so a name here is never removed or changed.

export { arrayReader } from "./boundary/arrays.ts";
export { enter } from "./boundary/call.ts";
export {
  areApart,
  holdsBooleans,
  holdsIntegers,
  isAttached,
  isDense,
  isImage,
  isRowMajor,
  mayDescend,
} from "./boundary/canonical.ts";
export { listReader, readStruct, readUnknown, tupleReader } from "./boundary/composites.ts";
export { booleanElements, floatElements, integerElements, narrowElements, wideElements } from "./boundary/elements.ts";
export { destinationReader, invokeInto } from "./boundary/into.ts";
export { readVector } from "./boundary/layout.ts";
export {
  closePool,
  counterparts,
  keepInMirror,
  mirrorOf,
  nextMirror,
  openPool,
  originalOf,
} from "./boundary/mirrors.ts";
export { hasOnlyKeys, optionalReader, readOptions } from "./boundary/options.ts";
export { enterOverloaded } from "./boundary/overloads.ts";
export { invokeViewing } from "./boundary/restore.ts";
export { imageLayout, rowMajor, rowMajorLayout, rowsReader, toRows } from "./boundary/rows.ts";
export {
  integerReader,
  readBigInt,
  readBoolean,
  readNothing,
  readNumber,
  readString,
  wideReader,
} from "./boundary/scalars.ts";
export { isWellFormed, readSparse } from "./boundary/sparse.ts";
export { stridedLayout } from "./boundary/strided.ts";
export {
  complexResult,
  denseResult,
  firstVisit,
  foreignAdd,
  foreignBigInt,
  foreignKind,
  foreignLookup,
  foreignMap,
  foreignNumber,
  foreignPart,
  foreignRecord,
  foreignSet,
  isSameArray,
  keepIfSame,
  stridedResult,
  vectorResult,
} from "./boundary/values.ts";
export { invokeWriting } from "./boundary/writing.ts";
export { hashBits, hashIdentity, hashNumber, hashText, sortNumbers } from "./collections.ts";
export { copyOf, createCopies, recordCopy } from "./copies.ts";
export { boundsError, failure, juliaError, overflowError } from "./errors.ts";
export {
  enterCatch,
  errorDetail,
  errorInfo,
  errorName,
  handledError,
  latestError,
  leaveCatch,
  noteCaught,
  thrownError,
} from "./exceptions.ts";
export { type Host, hostArguments, hostTime, hostWrite, hostWriteError, setHost } from "./host.ts";
export * from "./math/bigint.ts";
export { binaryExponent, countOnes, scaleByPowerOfTwo } from "./math/binary.ts";
export { exp } from "./math/exp.ts";
export { fusedMultiplyAdd, fusedMultiplyAdd32 } from "./math/fma.ts";
export { layerWidths, randomNormal } from "./math/normal.ts";
export { integerPower, modularPower } from "./math/power.ts";
export {
  arcSecant,
  areaCosecant,
  areaCosine,
  areaSecant,
  hyperbolicCosecant,
  hyperbolicSecant,
} from "./math/reciprocal.ts";
export { erf, erfc, gamma, logAbsGamma } from "./math/special.ts";
export { tanh } from "./math/tanh.ts";
export { dividedByPiTimes, sineOfDegrees, sineOfHalfTurns } from "./math/turns.ts";
export {
  deliver,
  emptyList,
  fillEntries,
  grown,
  isShifted,
  mayBeInHeap,
  overlaps,
  recycled,
  refuseDestination,
  reinterpret,
  sizeError,
} from "./memory.ts";
export {
  amendPlot,
  beginPlot,
  currentPlot,
  describePlot,
  plotCall,
  plotItems,
  plotLimit,
  plotNumbers,
  plotSnapshot,
  saveAnimation,
  savePlot,
  setPlotDefaults,
  showPlot,
} from "./plots/recorder.ts";
export * from "./random.ts";
export { commonDenominator, rangeOrigin, rangeTerm, steppedDenominator, steppedLength } from "./ranges.ts";
export { ownArray } from "./regions/arena.ts";
export { runSimd, simdBuffers, simdValues } from "./regions/first-release.ts";
export { createHeap, type ElementName, type Heap, type HeapOptions, type StridedArray } from "./regions/heap.ts";
export { regionArray, runRetriedRegion } from "./regions/retry.ts";
export { regionBuffers, regionValues, runRegion } from "./regions/run.ts";
export * from "./scalars.ts";
export { keepTable, recallTable } from "./tables.ts";
export {
  beginErrorCapture,
  endErrorCapture,
  enterTestSet,
  hideFromOptimizer,
  leaveTestSet,
  recordTest,
} from "./testing.ts";
export * from "./text/binary.ts";
export { decodeBytes, encodeBytes } from "./text/bytes.ts";
export { enterValue, leaveValue } from "./text/cycles.ts";
export { readTable, tableComplexPart, tableError, tableNumber, tableText } from "./text/delimited.ts";
export { gridLine, nextCell, openLineGrid, openScreenGrid, putCell, showDims } from "./text/grid.ts";
export * from "./text/indices.ts";
export { printFloat32, showComplex, showFloat32, showFloat64, showInBase, showInteger } from "./text/numbers.ts";
export { fitsInteger, isParsed, parsedNumber, parseFloatText, parseIntegerText } from "./text/parse.ts";
export { formatValues } from "./text/printf.ts";
export * from "./text/streams.ts";
export * from "./text/strings.ts";
export { gridTable } from "./text/table.ts";
export { closeFront, resize, resizeFront } from "./vectors.ts";
