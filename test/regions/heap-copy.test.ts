import { expect, test } from "vitest";
import { createHeap, toRows } from "../../runtime/index.ts";

const heap = createHeap(1024);

test("a tensor is copied with its rows intact", () => {
  const copy = heap.copy({ data: Float32Array.of(1, 2, 3, 4, 5, 6), dims: [2, 3] });
  expect([copy.data, toRows(copy).join(";")]).toEqual([Float32Array.of(1, 4, 2, 5, 3, 6), "1,2,3;4,5,6"]);
});

test("an image keeps the order of its bytes", () => {
  const data = Uint8ClampedArray.from({ length: 24 }, (_, k) => k);
  expect(heap.copy({ data, width: 3, height: 2 })).toMatchObject({ data, shape: [4, 3, 2] });
});

test("an array of anything but numbers is refused", () => {
  for (const source of [[[1, 2]], [1, "2"], { data: [[1]], shape: [1] }])
    expect(() => heap.copy(source as never)).toThrow(TypeError);
});
