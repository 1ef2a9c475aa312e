/** Tables that are costly to compute and never change, such as the twiddle factors of an FFT. */

/** Beyond either, the oldest tables are forgotten. A plan that holds one still keeps it alive. */
const MAX_TABLES = 64;
const MAX_BYTES = 1 << 26;

const tables = new Map<number, ArrayBufferView>();

export function recallTable(key: number): ArrayBufferView | undefined {
  return tables.get(key);
}

export function keepTable(key: number, table: ArrayBufferView): void {
  let bytes = table.byteLength;
  for (const kept of tables.values()) bytes += kept.byteLength;
  for (const [oldKey, old] of tables) {
    if (tables.size < MAX_TABLES && bytes <= MAX_BYTES) break;
    tables.delete(oldKey);
    bytes -= old.byteLength;
  }
  tables.set(key, table);
}
