import { expect, test } from "vitest";
import { compile } from "../../src/index.ts";
import { Folder, ROOT } from "../support/project.ts";

const SOURCE = `# dialect: modern
  mutable struct State
      line::Vector{Float32}
  end
  smooth(x::Vector{Float64}) = x[2:end] .+ x[1:end-1]
  same(x::Vector{Float64}) = x
  fresh(n::Int) = State(zeros(Float32, n))
  process!(outputs::Vector{Vector{Float32}}, state::State) = (outputs[1] .= state.line; nothing)
  layer(W::AbstractMatrix{Float32}, at::Vector{Int32}; gain::Float32 = 1f0) = gain .* W[at, :]
  clear!(image::Array{UInt8,3}) = (image .= 0; nothing)`;

test("TypeScript takes the objects of the web platform and of ONNX Runtime", () => {
  const { dts } = compile(SOURCE);
  const folder = new Folder({
    "kernels.d.ts": dts,
    "use.ts": `
      import { rowMajor, toRows } from "${ROOT}runtime/boundary/rows.ts";
      import { Tensor } from "${ROOT}node_modules/onnxruntime-common/dist/esm/index.js";
      import { clear_, fresh, layer, process_, same, smooth } from "./kernels.js";
      const x = new Float64Array(new SharedArrayBuffer(16));
      new Blob([smooth(x), fresh(1).line, layer([[1]], [1]).data]);
      // @ts-expect-error: it is the caller's array, which may be shared
      new Blob([same(x)]);
      process_(Object.freeze([new Float32Array(1)]), fresh(1));
      clear_(new ImageData(1, 1));
      layer(new Tensor("float32", [1], [1, 1]), new Uint16Array(1), { gain: 2 });
      const rows: number[][] = toRows(layer(rowMajor(new Float32Array(1), [1, 1]), [1], {}));
      // @ts-expect-error: a tensor of another type
      layer(new Tensor("float64", [1], [1, 1]), [1]);
      // @ts-expect-error: an unknown keyword
      layer(rows, [1], { gian: 2 });
      // @ts-expect-error: rows are copied, and so cannot be written
      clear_([[[1]]]);`,
  });
  const options = [
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--allowImportingTsExtensions",
    "--module",
    "nodenext",
    "--lib",
    "es2022,dom",
    "use.ts",
  ];
  expect(folder.node(`${ROOT}node_modules/typescript/bin/tsc`, ...options)).toMatchObject({ status: 0, stdout: "" });
  expect(dts).toContain("function smooth(x: Float64VectorInput): Float64Array<ArrayBuffer>;");
});
