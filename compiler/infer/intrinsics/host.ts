import type { DiagnosticCode } from "../../diagnostics/index.ts";
import { type Atom, type IrType, isFloat, isNumber, UNDEFINED } from "../../ir/nodes.ts";
import { CATCHES_TRACKED } from "../facts.ts";
import { bufferTypeOf, itemsOf, storedLayout } from "../layout/leaves.ts";
import { boolValue, jsValue, leavesOf, NOTHING_VALUE, scalar, type Value } from "../layout/values.ts";
import { arrayValue, partsOfArray } from "../memory/arrays.ts";
import { fromStorage, pack, toStorage, unpack } from "../memory/storage.ts";
import { fieldAt, fieldNames, isStruct } from "../memory/structs.ts";
import { constantOf, typeIn } from "../memory/type-arguments.ts";
import { DIVERGED, type Frame } from "../state/frame.ts";
import { isArray, STRING, scalarOf, WIDE } from "../types/builtin.ts";
import type { Type } from "../types/types.ts";
import { dimsOf } from "./arrays.ts";
import { type Intrinsic, type Intrinsics, intrinsic } from "./intrinsic.ts";

const textIn = (frame: Frame, value: Value): string => String(constantOf(frame, value));

/** Under `int64: "wide"` the runtime still counts in numbers. */
const crossesAsNumber = (frame: Frame, type: Type): boolean =>
  type === WIDE && frame.round.namespace.library.int === WIDE;

/** A value as the arguments of a runtime function. */
function flatten(frame: Frame, value: Value): Atom[] {
  const { type, leaves } = value;
  if (crossesAsNumber(frame, type)) return [frame.builder.op("pure", leaves, "ref", { name: "narrowIfSafe" })];
  if (isArray(type)) {
    const { buffer, dims } = partsOfArray(frame, value);
    return [buffer, ...dims];
  }
  if (type.kind === "tuple") return itemsOf(frame.round, value).flatMap((item) => flatten(frame, item));
  if (isStruct(type) && type.def.form === "struct")
    return fieldNames(type).flatMap((_, k) => flatten(frame, fieldAt(frame, value, k)));
  return [...leaves];
}

function runtimeCall(isPure: boolean): Intrinsic {
  return intrinsic((frame, [name, result, ...values]) => {
    const { builder } = frame;
    const type = typeIn(frame, result);
    const args = values.flatMap((value) => flatten(frame, value));
    const isScalar = args.every((arg) => isNumber(arg.type) || arg.type === "string");
    const [op, attributes] = [
      isPure ? (isScalar ? "pure" : "inspect") : "host",
      { name: textIn(frame, name) },
    ] as const;
    const returns = scalarOf(type);
    if (!returns) {
      builder.perform("host", args, attributes);
      return NOTHING_VALUE;
    }
    if (!crossesAsNumber(frame, type)) return scalar(type, builder.op(op, args, returns, attributes));
    return scalar(
      type,
      builder.op("pure", [builder.op(op, args, "ref", attributes)], returns, { name: "widenInteger" }),
    );
  });
}

/** A JavaScript value in canonical form, as a primitive. */
function imported({ builder }: Frame, atom: Atom, type: IrType): Atom {
  if (type === "f32") return builder.convert(builder.op("cast", [atom], "f64"), "f32");
  if (type === "i64") return builder.op("pure", [atom], type, { name: "widenInteger" });
  const value = builder.op("cast", [atom], type);
  // An integer may arrive as -0.
  return isNumber(type) && !isFloat(type) && type !== "bool" && type !== "u64"
    ? builder.convert(builder.op("cast", [atom], "f64"), type)
    : value;
}

const keyIn = (frame: Frame, key: Value): Atom => (key.type === STRING ? key.leaves[0] : frame.index(key));

function warn(frame: Frame, code: DiagnosticCode, args: readonly Value[]): Value {
  frame.trace.remark({ code, args: args.map((arg) => textIn(frame, arg)) });
  return NOTHING_VALUE;
}

export const hostIntrinsics: Intrinsics = {
  __require: intrinsic((frame, [ok, name, template, ...values]) => {
    const test = frame.builder.decided(ok.leaves[0]);
    const groups = values.map(({ type, leaves }) =>
      type.kind === "tuple" || leaves.length !== 1 ? leaves.length : -1,
    );
    frame.builder.perform("require", [test, frame.site, ...leavesOf(values)], {
      name: textIn(frame, name),
      template: textIn(frame, template),
      groups,
    });
    if (test.kind === "constant" && !test.value) throw DIVERGED;
    return NOTHING_VALUE;
  }),
  __site: intrinsic((frame) => scalar(STRING, frame.site)),
  __throw: intrinsic((frame, [error]) => {
    frame.builder.perform("throw", error.leaves);
    throw DIVERGED;
  }),
  __track_catches: intrinsic((frame) => {
    frame.round.facts.raise(CATCHES_TRACKED);
    return NOTHING_VALUE;
  }),
  __compile_error: intrinsic((frame, args) =>
    frame.fail(
      "library-refusal",
      args.map((arg) => textIn(frame, arg)),
    ),
  ),
  __is_implied_wide: intrinsic(({ round }) =>
    boolValue(Boolean(round.settings.isImpliedWide && !round.settings.isModule)),
  ),
  __is_classic: intrinsic((frame) => boolValue(frame.round.settings.isClassic)),
  __dialects_differ: intrinsic((frame, [what]) => {
    const form = frame.round.settings.modernForm;
    if (!form) return warn(frame, "dialect-unchosen", [what]);
    return frame.fail("dialect-ambiguous", [textIn(frame, what)], {
      notes: [{ message: `only Julia 1.x has ${form.text}`, span: form.span }],
    });
  }),
  __warning: intrinsic((frame, [code, ...args]) => warn(frame, textIn(frame, code) as DiagnosticCode, args)),
  __pure: runtimeCall(true),
  __effect: runtimeCall(false),
  __js: intrinsic((frame, [value]) => {
    const atom = isArray(value.type) ? partsOfArray(frame, value).buffer : (value.leaves[0] ?? UNDEFINED);
    return jsValue(frame.builder.op("cast", [atom], "ref"));
  }),
  __from_js: intrinsic((frame, [target, { leaves }]) => {
    const type = typeIn(frame, target);
    const primitive = scalarOf(type);
    return primitive ? scalar(type, imported(frame, leaves[0], primitive)) : NOTHING_VALUE;
  }),
  __js_wrap: intrinsic((frame, [type, data, dims]) => {
    const { builder } = frame;
    const element = typeIn(frame, type);
    const sizes = dimsOf(frame, dims).map((size) => builder.op("narrow", [size], { type: "int", extent: true }));
    return arrayValue(
      frame,
      { element, buffer: builder.op("cast", data.leaves, bufferTypeOf(element)), dims: sizes },
      true,
    );
  }),
  __js_get: intrinsic((frame, [object, key]) =>
    jsValue(frame.builder.op("get", [object.leaves[0], keyIn(frame, key)], "ref")),
  ),
  __js_set: intrinsic((frame, [object, key, value]) => {
    frame.builder.perform("set", [object.leaves[0], value.leaves[0], keyIn(frame, key)]);
    return NOTHING_VALUE;
  }),
  __js_object: intrinsic((frame, [names, values]) => {
    const keys = itemsOf(frame.round, names).map((name) => textIn(frame, name));
    return jsValue(frame.builder.op("object", values.leaves, "ref", { keys }));
  }),
  __js_array: intrinsic((frame, values) => jsValue(frame.builder.op("list", leavesOf(values), "ref"))),
  __box: intrinsic((frame, [type, value]) => jsValue(pack(frame, toStorage(frame, value, typeIn(frame, type)))), 1),
  __unbox: intrinsic((frame, [type, { leaves }]) => {
    const declared = typeIn(frame, type);
    return fromStorage(frame, unpack(frame, leaves[0], storedLayout(frame.round, declared)), declared);
  }),
};
