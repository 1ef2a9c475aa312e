// An array on its way to being printed. The library asks which element comes next and hands back its text, so that
// only visible elements are read and the layout is not compiled into every program.

export interface Grid {
  dims: number[];
  /** For each dimension, the 0-based indices that may be visible: all, or a run at each end. */
  picks: number[][];
  /** The texts of the picked elements, in column-major order. */
  cells: string[];
}

/** The most indices that are shown whole; past that, how many are kept at the start and at the end. */
type Limit = readonly [whole: number, head: number, tail: number];

const NO_LIMIT: Limit = [Infinity, 0, 0];
/** For rows, columns and further dimensions, on a screen of 24 lines of 80 characters. */
const SCREEN_LIMITS: Limit[] = [
  [20, 10, 9],
  [52, 26, 26],
  [10, 3, 3],
];

function pick(size: number, [whole, head, tail]: Limit): number[] {
  if (size <= whole) return Array.from({ length: size }, (_, i) => i);
  return Array.from({ length: head + tail }, (_, i) => (i < head ? i : size - head - tail + i));
}

/** A grid for the many-line form. */
export function openScreenGrid(...dims: number[]): Grid {
  return { dims, picks: dims.map((size, d) => pick(size, SCREEN_LIMITS[Math.min(d, 2)])), cells: [] };
}

/** A grid for the one-line form. */
export function openLineGrid(limited: boolean, ...dims: number[]): Grid {
  const limit: Limit = dims.length === 1 ? [20, 10, 10] : [4, 2, 2];
  return { dims, picks: dims.map((size) => pick(size, limited ? limit : NO_LIMIT)), cells: [] };
}

/** The linear index of the element that the grid needs next, or 0 once it is full. */
export function nextCell({ dims, picks, cells }: Grid): number {
  let [rest, index, stride] = [cells.length, 1, 1];
  for (const [d, indices] of picks.entries()) {
    if (indices.length === 0) return 0;
    index += indices[rest % indices.length] * stride;
    rest = Math.floor(rest / indices.length);
    stride *= dims[d];
  }
  return rest === 0 ? index : 0;
}

export function putCell(grid: Grid, text: string): void {
  grid.cells.push(text);
}

/** Whether indices were left out just before the `k`th picked one. */
export function followsGap(indices: number[], k: number): boolean {
  return k > 0 && indices[k] > indices[k - 1] + 1;
}

/** The array as a literal, such as `[1 2; 3 4]`, after `prefix`. */
export function gridLine({ dims, picks, cells }: Grid, prefix: string): string {
  const rank = dims.length;
  if (rank === 0) return `fill(${cells[0]})`;
  // A literal nests the other dimensions around rows, and rows around columns.
  const order = rank === 1 ? [0] : [1, 0, ...dims.map((_, d) => d).slice(2)];
  const strides = picks.map((_, d) => picks.slice(0, d).reduce((product, { length }) => product * length, 1));
  const block = (level: number, start: number): string => {
    if (level < 0) return cells[start];
    const d = order[level];
    const separator = rank === 1 ? ", " : d === 1 ? " " : `${";".repeat(d + 1)} `;
    const gap = rank === 1 ? "  …  " : d === 1 ? " … " : `${separator}… ${separator}`;
    const before = (k: number) => (k === 0 ? "" : followsGap(picks[d], k) ? gap : separator);
    return picks[d].map((_, k) => before(k) + block(level - 1, start + k * strides[d])).join("");
  };
  return `${prefix}[${block(rank - 1, 0)}${rank > 1 && dims[rank - 1] === 1 ? ";".repeat(rank) : ""}]`;
}

export function showDims(classic: boolean, ...dims: number[]): string {
  return dims.length === 1 ? `${dims[0]}-element` : dims.join(classic ? "x" : "×") || "0-dimensional";
}
