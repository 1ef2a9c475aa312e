import reservedIdentifiers from "reserved-identifiers";

/** Names that JavaScript allows, but that generated code or the wrapper around it uses for something else. */
const IN_USE = `async Math Number BigInt Object Array ArrayBuffer Boolean String Symbol Int8Array Int16Array Int32Array
  Uint8Array Uint8ClampedArray Uint16Array Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array
  runtime store inputs module exports require __proto__`.split(/\s+/);
const RESERVED = [...reservedIdentifiers({ includeGlobalProperties: true }), ...IN_USE];

function identifierFrom(hint: string): string {
  // Latin, Greek and Cyrillic letters, which every engine takes.
  const name = hint
    .normalize("NFKC")
    .replace(/[^\w$\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0391-\u03a1\u03a3-\u03c9\u0410-\u044f]+/g, "_")
    .slice(0, 40);
  return /^_*$/.test(name) ? "t" : name.replace(/^_(?=\D)/, "").replace(/^\d/, "t$&");
}

/** Hands out identifiers. No local hides a name of the module, whichever of them is made first. */
export class Names {
  private readonly own = new Set<string>();
  private readonly counts = new Map<string, number>();
  private readonly inner: Set<string>;

  constructor(private readonly module?: Names) {
    this.inner = module?.inner ?? new Set();
    if (!module) for (const word of RESERVED) this.own.add(word);
  }

  fresh(hint: string): string {
    const base = identifierFrom(hint);
    const others = this.module ? this.module.own : this.inner;
    let count = this.counts.get(base) ?? 1;
    const spelled = (): string => (count === 1 ? base : `${base}${/\d$/.test(base) ? "_" : ""}${count}`);
    while (this.own.has(spelled()) || others.has(spelled())) count++;
    const name = spelled();
    this.counts.set(base, count);
    this.own.add(name);
    if (this.module) this.inner.add(name);
    return name;
  }
}
