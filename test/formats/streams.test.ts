import { expect, test } from "vitest";
import { decodeRange, encodeAt } from "../../runtime/text/bytes.ts";
import { Project, success } from "../support/project.ts";

test("UTF-8 agrees with Node's", () => {
  const text = "\0a\x7f\x80\u07ff\u0800\ud7ff\uffff\u{10000}\u{10ffff}";
  const bytes = Buffer.alloc(64);
  const length = encodeAt(`${text}\ud800`, bytes, 0);
  expect(bytes.subarray(0, length)).toEqual(Buffer.from(`${text}\ud800`));
  expect(decodeRange(bytes, 0, length)).toBe(`${text}\ufffd`);
  for (const invalid of ["80", "c0af", "e282", "e09f80", "eda080", "f4908080", "c328", "ff"]) {
    expect(decodeRange(Buffer.from(invalid, "hex"), 0, invalid.length / 2), invalid).toBeUndefined();
  }
});

test("files open in every mode, for text and for bytes", () => {
  const program = `
    write("a.bin", Int32(2), [1.5, 2.5])
    open(io -> write(seek(io, 4), 9.0), "a.bin", "r+")
    open(io -> println(read!(io, zeros(read(io, Int32)))), "a.bin")
    open("log.txt", "a+") do io
        seekstart(io); println(io, "b"); flush(io); println(io, "c")
        println(readlines(seekstart(io)))
    end
    open(io -> (print(io, "é"); write(seek(io, 3), 0x01); println(read(seekstart(io)))), "gap.bin", "w+")
    open(io -> truncate(io, 1), "gap.bin"; read = true, write = true)
    println(filesize("gap.bin"), readlines("wide.txt"))
    try open("absent", "r+") catch e; println(typeof(e)) end`;
  const project = new Project({ "log.txt": "a\r\n", "wide.txt": Buffer.from("\ufeffπ\r\nx", "utf16le") });
  expect(project.dotfuse("run", "--dialect", "modern", "-e", program)).toEqual(
    success('[9.0, 2.5]\n["a", "b", "c"]\nUInt8[0xc3, 0xa9, 0x00, 0x01]\n1["π", "x"]\nSystemError\n'),
  );
  expect(project.read("log.txt")).toBe("a\r\nb\nc\n");
});
