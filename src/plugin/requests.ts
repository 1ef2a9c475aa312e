// Which imports are the plugin's to compile.

export const KERNEL_FILE = /\.jl$/;

/** A query by which a file is asked for as text or as an address, and not as code. */
export const ASSET_QUERY = /[?&](raw|url|inline)(&|$)/;

/** The same, asked for by an attribute: `import text from "./k.jl" with { type: "text" }`. */
export function hasAssetType(attributes: Readonly<Record<string, string | undefined>> | undefined): boolean {
  return attributes?.type !== undefined;
}

export function withoutQuery(id: string): string {
  return id.replace(/\?.*$/, "");
}
