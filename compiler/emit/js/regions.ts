/** Hands a region's operands to the runtime through its two shared arrays, so that a call allocates nothing. */
import type { Expression, MemberExpression } from "estree";
import { DIRECT_BUFFERS, FIRST_SLOT, MAY_COINCIDE, MAY_STREAM, SAVING_SLOT } from "../../../runtime/convention.ts";
import { neededValues } from "../../analysis/needs.ts";
import { type Atom, isBuffer, type Op } from "../../ir/nodes.ts";
import { isOp } from "../../ir/operations.ts";
import type { Region } from "../../ir/region.ts";
import { reachableFunctions, someStatement } from "../../ir/walk.ts";
import type { WasmModule } from "../wasm/module.ts";
import * as b from "./build.ts";
import type { ModuleScope } from "./scope.ts";

/** Asking an array where it starts takes a few nanoseconds. */
const MAX_ASKED = 4;

export const regionValue = (slot: number, scope: ModuleScope): MemberExpression =>
  b.index(scope.runtime("regionValues"), b.literal(slot));

/**
 * Printable ASCII, which minifiers leave alone and which compresses nearly as the bytes do. A byte is one of 86
 * characters, and then a `!` for each 86 more. The count starts at 0xfd, so that the prefix of SIMD instructions is short.
 */
function encoded(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => {
    const rank = (byte + 3) % 256;
    return String.fromCharCode(40 + (rank % 86)) + "!".repeat(Math.floor(rank / 86));
  }).join("");
}

const returnsBuffer = ({ fn }: Region): boolean => fn.results.some(({ type }) => isBuffer(type));

/** Whether it needs runtime/regions/retry.ts. */
const isRetried = (region: Region): boolean =>
  region.guesses ||
  region.roles.some((role) => role & MAY_COINCIDE) ||
  returnsBuffer(region) ||
  reachableFunctions([region.fn]).some(({ body }) => someStatement(body.statements, (s) => isOp(s, "alloc")));

/** See `DIRECT_BUFFERS`. Only retry.ts knows where a region's new arrays are. */
const mayBeDirect = (region: Region): boolean =>
  region.roles.length > 0 && region.roles.length <= DIRECT_BUFFERS && !returnsBuffer(region);

const sequence = (expressions: Expression[]): Expression => ({ type: "SequenceExpression", expressions });

const optionalCall = (object: Expression, name: string, args: Expression[]): Expression => ({
  type: "ChainExpression",
  expression: { ...b.call(b.member(object, name), ...args), optional: true },
});

/** A `RegionModule` of runtime/regions/run.ts. Its bytes go last in the file, where they are in no reader's way. */
function describeModule(module: WasmModule, scope: ModuleScope): Expression {
  const { bytes, sharing } = module.assembled();
  const imports = module.runtimeNames.map((name) => [name, scope.runtime(name)] as const);
  return b.object([
    ["sharing", b.literal(sharing)],
    ...(imports.length > 0 ? [["calls", b.object(imports)] as const] : []),
    ["code", b.literal(encoded(bytes))],
  ]);
}

function describeRegion(region: Region, roles: readonly number[], scope: ModuleScope): Expression {
  const { fn, guesses } = region;
  const module = scope.modules.get(region) as WasmModule;
  return b.object([
    ["entry", b.literal(module.regions.indexOf(region))],
    ["roles", b.array(roles.map((role) => b.literal(role)))],
    ["inputs", b.literal(fn.parameters.length)],
    ["outputs", b.literal(fn.results.length)],
    ...(mayBeDirect(region) && roles === region.roles ? [["slots", scope.runtime("regionValues")] as const] : []),
    ...(guesses ? [["patience", b.literal(1)] as const] : []),
    [
      "module",
      module.regions.length > 1 || region.inPlaceRoles
        ? scope.embedded(module, "webAssembly", () => describeModule(module, scope))
        : describeModule(module, scope),
    ],
  ]);
}

export function regionCall({ args, attributes }: Op, read: (atom: Atom) => Expression, scope: ModuleScope): Expression {
  const region = attributes?.region as Region;
  const [saving, isInPlace, ...rest] = args;
  const describe = (roles: readonly number[], suffix = ""): Expression =>
    scope.embedded(roles, region.fn.name + suffix, () => describeRegion(region, roles, scope));
  const usual = describe(region.roles);
  const described = region.inPlaceRoles
    ? b.conditional(read(isInPlace), describe(region.inPlaceRoles, "InPlace"), usual)
    : usual;
  const buffers = rest.filter(({ type }) => isBuffer(type));
  const { parameters, body } = region.fn;
  const isDirect = mayBeDirect(region);
  const slots = isDirect ? b.member(usual, "slots") : scope.runtime("regionValues");
  // A parameter that only states a fact, such as a test that was made at the entry, is never read.
  const needed = neededValues(body);
  const scalars = parameters.flatMap((parameter, k) =>
    k >= buffers.length && needed.has(parameter)
      ? b.assign(b.index(slots, b.literal(FIRST_SLOT + k)), read(rest[k]))
      : [],
  );
  const longWay = [
    ...buffers.map((buffer, k) => b.assign(b.index(scope.runtime("regionBuffers"), b.literal(k)), read(buffer))),
    ...rest
      .slice(parameters.length)
      .map((end, k) => b.assign(regionValue(FIRST_SLOT + parameters.length + k, scope), read(end))),
    b.call(scope.runtime(isRetried(region) ? "runRetriedRegion" : "runRegion"), described),
  ];
  const steps = isDirect
    ? [
        optionalCall(usual, "open", buffers.map(read)),
        ...scalars,
        b.logical("??", optionalCall(usual, "run", []), sequence(longWay)),
      ]
    : [...scalars, ...longWay];
  const run = sequence([b.assign(regionValue(SAVING_SLOT, scope), read(saving)), ...steps]);
  if (region.copiesFrom === 0 || buffers.length === 0) return run;
  // A short call on ordinary arrays is turned away here. Of the arrays that it only streams through, one is asked for all,
  // since it gains little if some must be copied. Any other may be state such as a delay line, and is asked itself.
  const passed = region.roles.findIndex((role) => role & MAY_STREAM);
  const asked = buffers.filter((_, k) => k === passed || !(region.roles[k] & MAY_STREAM));
  const mayBeInHeap = asked.slice(0, MAX_ASKED).map((buffer) => b.call(scope.runtime("mayBeInHeap"), read(buffer)));
  return b.logical(
    "&&",
    b.logical("||", b.binary(">", read(saving), b.literal(region.copiesFrom)), ...mayBeInHeap),
    run,
  );
}
