// The entry points and declarations on their own, round kernels written here, so that failures point at the boundary.
import { parse } from "acorn";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { emitDeclarations } from "../../compiler/emit/declarations.ts";
import { emitExports } from "../../compiler/emit/entry/exports.ts";
import * as b from "../../compiler/emit/js/build.ts";
import { print } from "../../compiler/emit/js/print.ts";
import type { ForeignFunction, ForeignType, Overload } from "../../compiler/ir/foreign.ts";
import * as runtime from "../../runtime/index.ts";
import { Folder, ROOT } from "../support/project.ts";

type Callable = (...args: unknown[]) => unknown;

interface Dense {
  data: Float64Array;
  shape: number[];
}

interface View extends Dense {
  stride: number[];
  offset: number;
}

function arrayOf(number: "Float32" | "Float64" | "Int32" | "Int64", rank: number): ForeignType {
  return { kind: "array", number, complex: false, rank, name: `Array{${number},${rank}}` };
}

const MATRIX = arrayOf("Float64", 2);
const NOTHING: ForeignType = { kind: "nothing", name: "Nothing" };

/** A parameter whose name ends in `!` is written. */
function overload(parameters: Record<string, ForeignType>, result: ForeignType, into = false): Overload {
  const list = Object.entries(parameters).map(([name, type]) => ({ name, type, written: name.endsWith("!") }));
  return {
    kernel: "kernel",
    parameters: list,
    result,
    into,
    sharesResult: !into,
    keepsArguments: false,
    rowMajor: { kernels: [], obstacles: [] },
  };
}

function declare(name: string, overloads: Overload[], doc?: string): ForeignFunction {
  return { name, exportName: name, overloads, doc };
}

/** Gives the plain function, and then its Into form if it has one. */
function link(signature: Overload, kernel: (...args: never[]) => unknown): Callable[] {
  let names = 0;
  const { statements, exports } = emitExports([declare("f", [signature])], {
    runtime: b.id,
    kernel: b.id,
    fresh: () => `v${names++}`,
  });
  const body = [...statements, b.returns(b.array(exports.map(({ local }) => b.id(local))))];
  const code = print({ type: "Program", sourceType: "script", body });
  return new Function("kernel", ...Object.keys(runtime), code)(kernel, ...Object.values(runtime));
}

function positions({ shape, stride, offset }: Omit<View, "data">): number[] {
  const column = (j: number) => Array.from({ length: shape[0] }, (_, i) => offset + i * stride[0] + j * stride[1]);
  return Array.from({ length: shape[1] }, (_, j) => column(j)).flat();
}

describe("strided arguments over one buffer", () => {
  const LENGTH = 24;
  const pair = (min: number, max: number) => fc.array(fc.integer({ min, max }), { minLength: 2, maxLength: 2 });
  const layouts = fc
    .record({ shape: pair(0, 3), stride: pair(-4, 4), offset: fc.nat(LENGTH - 1) })
    .filter((layout) => positions(layout).every((position) => position >= 0 && position < LENGTH));
  const twoLayouts = fc.oneof(
    fc.tuple(layouts, layouts),
    layouts.map((layout) => [layout, layout]),
  );
  const numbered = () => Float64Array.from({ length: LENGTH }, (_, k) => k + 1);
  const settings = { seed: 1, numRuns: 1500 };

  test("behave as if each access went to the buffer", () => {
    const [accumulate] = link(overload({ "A!": MATRIX, B: MATRIX }, NOTHING), (A: Dense, B: Dense) => {
      for (let i = 0; i < A.shape[0] * A.shape[1]; i++) {
        for (let j = 0; j < B.shape[0] * B.shape[1]; j++) A.data[i] = 0.5 * A.data[i] + B.data[j];
      }
    });
    const agrees = fc.property(twoLayouts, ([A, B]) => {
      const [data, expected] = [numbered(), numbered()];
      for (const i of positions(A)) for (const j of positions(B)) expected[i] = 0.5 * expected[i] + expected[j];
      accumulate({ ...A, data }, { ...B, data: data.subarray(0) });
      expect(data).toEqual(expected);
    });
    fc.assert(agrees, settings);
  });

  test("come back as views of the buffer", () => {
    const [transposed] = link(overload({ "A!": MATRIX, B: MATRIX }, MATRIX), ({ data, shape: [m, n] }: Dense) =>
      runtime.stridedResult(data, 0, n, m, m, 1),
    );
    const agrees = fc.property(twoLayouts, ([A, B]) => {
      const data = numbered();
      const result = transposed({ ...A, data }, { ...B, data }) as View;
      const expected = positions({ ...A, shape: A.shape.toReversed(), stride: A.stride.toReversed() });
      expect(positions(result).map((position) => position + result.data.byteOffset / 8)).toEqual(expected);
      if (expected.length > 0) expect(result.data.buffer).toBe(data.buffer);
    });
    fc.assert(agrees, settings);
  });

  test("are read in full before a destination is written", () => {
    const [, reverseInto] = link(overload({ A: MATRIX }, MATRIX, true), (A: Dense, out: Dense) => {
      const count = A.shape[0] * A.shape[1];
      for (let k = 0; k < count; k++) out.data[k] = -A.data[count - 1 - k];
    });
    const agrees = fc.property(twoLayouts, ([A, other]) => {
      const out = { ...other, shape: A.shape };
      fc.pre(positions(out).every((position) => position >= 0 && position < LENGTH));
      const [data, expected] = [numbered(), numbered()];
      const values = positions(A).map((position) => -data[position]);
      for (const position of positions(out)) expected[position] = Number(values.pop());
      reverseInto({ ...out, data }, { ...A, data });
      expect(data).toEqual(expected);
    });
    fc.assert(agrees, settings);
  });

  test("need no proxy when they interleave or coincide", () => {
    const [areTyped] = link(overload({ "A!": MATRIX, B: MATRIX }, NOTHING), (A: Dense, B: Dense) => [
      ArrayBuffer.isView(A.data) && ArrayBuffer.isView(B.data),
      A.data === B.data,
    ]);
    const even = { data: numbered(), shape: [3, 4], stride: [8, 2], offset: 0 };
    expect(areTyped(even, { ...even, offset: 1 })).toEqual([true, false]);
    expect(areTyped(even, { ...even })).toEqual([true, true]);
  });

  test("leave alone what another thread writes meanwhile", () => {
    const data = new Float64Array(new SharedArrayBuffer(32));
    const [setFirst] = link(overload({ "A!": MATRIX }, NOTHING), (A: Dense) => {
      A.data[0] = 1;
      data[3] = 7;
    });
    setFirst({ data, shape: [2, 2], stride: [2, 1] });
    expect([...data]).toEqual([1, 0, 0, 7]);
  });
});

describe("literals", () => {
  const source = (value: b.Constant) =>
    print({ type: "Program", sourceType: "script", body: [b.returns(b.literal(value))] });

  test.each([NaN, -0, -Infinity, -1.5, 1e21, -5n, undefined, null, "\ud800"])("%s reads back", (value) => {
    expect(new Function(source(value))()).toBe(value);
  });

  test("no string ends a script element, a comment or a line", () => {
    const pieces = ["</script>", "<!--", "<SCRIPT", "-->", "*/", "//# ", "\u2028", "\u2029", "\n", "\\", '"', "`", "a"];
    const staysText = fc.property(fc.array(fc.constantFrom(...pieces)), (parts) => {
      const code = source(parts.join("")).trimEnd();
      expect(code).not.toMatch(/<\/?script|<!--|-->|\*\/|\/\/#|[\n\u2028\u2029]/i);
      expect(new Function(code)()).toBe(parts.join(""));
    });
    fc.assert(staysText, { seed: 1 });
  });

  test("__proto__ is an ordinary key", () => {
    const body = [b.statement(b.object([["__proto__", b.literal(1)]]))];
    const code = print({ type: "Program", sourceType: "script", body });
    expect(() => parse(code, { ecmaVersion: 2022 })).not.toThrow();
    expect(Object.keys(new Function(`return ${code}`)())).toEqual(["__proto__"]);
  });
});

test("TypeScript takes the right arguments and refuses the wrong ones", () => {
  const [doubles, singles] = [arrayOf("Float64", 1), arrayOf("Float32", 1)];
  const tree: ForeignType = { kind: "struct", mutable: false, fields: [], name: "Array" };
  tree.fields.push({ name: "a b", type: doubles });
  tree.fields.push({ name: "children", type: { kind: "list", element: tree, rank: 1, name: "Vector{Array}" } });
  const declarations = emitDeclarations([
    declare("twice", [overload({ x: doubles }, doubles, true), overload({ x: singles }, singles, true)]),
    declare("pick", [overload({ x: arrayOf("Int64", 1) }, NOTHING), overload({ x: arrayOf("Int32", 1) }, MATRIX)]),
    declare("scale_", [overload({ "x!": doubles }, doubles)]),
    declare("delete", [overload({ this: tree, "x′": MATRIX }, tree)], "*/ export const leak: 1; /*\u2028</script>"),
  ]);
  const folder = new Folder({
    "kernels.d.ts": declarations,
    "use.ts": `
      import * as kernels from "./kernels.js";
      const singles: Float32Array = kernels.twice(new Float32Array(2));
      const doubles: Float64Array = kernels.scale_(kernels.twice([1, 2]));
      const same: Float32Array = kernels.twiceInto(singles, singles);
      const rows: number = kernels.pick(new Int32Array(1)).shape[0];
      const matrix = { data: doubles, shape: [1, 2] };
      const leaf: Float64Array = kernels.delete({ "a b": [1], children: [] }, matrix).children[0]["a b"];
      // @ts-expect-error: not a float array
      kernels.twice(new Int32Array(2));
      // @ts-expect-error: a written parameter needs its typed array
      kernels.scale_([1, 2]);
      // @ts-expect-error: the destination has another element type
      kernels.twiceInto(doubles, singles);
      // @ts-expect-error: only in a docstring
      kernels.leak;
    `,
  });
  const options = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022", "use.ts"];
  expect(folder.node(`${ROOT}node_modules/typescript/bin/tsc`, ...options)).toMatchObject({ status: 0, stdout: "" });
  expect(declarations).not.toMatch(/<\/script|\u2028/);
});
