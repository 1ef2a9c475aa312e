import type { Catalogue } from "./entry.ts";

export const typeDiagnostics = {} satisfies Catalogue;
