import type { CompileOptions, HostOptions } from "../../compiler/options.ts";
import { readInclude } from "./include.ts";

export const CHOICES = {
  dialect: ["classic", "modern"],
  backend: ["auto", "js", "simd"],
  int64: ["safe", "wide"],
} as const;

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "object" && value !== null) return `an instance of ${value.constructor?.name ?? "Object"}`;
  return typeof value === "function" ? "a function" : String(value);
}

function refuse(what: string, expected: string, value: unknown): never {
  throw new TypeError(`dotfuse: ${what} must be ${expected}, not ${describe(value)}`);
}

export function checkSource(source: unknown): void {
  if (typeof source !== "string") refuse("the source", "a string", source);
}

/** Checks what a caller gave, and lets `include` read files where the host has any. */
export function hostOptions(options: CompileOptions = {}): HostOptions {
  if (typeof options !== "object" || options === null) refuse("the options", "an object", options);
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value: unknown = Reflect.get(options, name);
    if (value === undefined || choices.some((choice) => choice === value)) continue;
    refuse(`the option ${name}`, choices.map(describe).join(" or "), value);
  }
  const { filename, seed } = options;
  if (filename !== undefined && typeof filename !== "string") refuse("the option filename", "a string", filename);
  if (seed !== undefined && !Number.isSafeInteger(seed)) refuse("the option seed", "an integer", seed);
  return { include: readInclude, ...options };
}
