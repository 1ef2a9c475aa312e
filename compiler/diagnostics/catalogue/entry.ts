export interface CatalogueEntry {
  /** A sentence for the reference page. */
  readonly about: string;
  /** The cause. */
  message(...args: string[]): string;
  /** A way out. */
  hint(...args: string[]): string;
}

/** Entries by their kebab-case codes. */
export type Catalogue = Record<string, CatalogueEntry>;
