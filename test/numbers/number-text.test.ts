import { describe, expect, test } from "vitest";
import { formatValues, showFloat32, showFloat64 } from "../../runtime/index.ts";

describe("printf", () => {
  // The expected texts are what C's printf gives.
  test.each<[string, number, string]>([
    ["%.0f", 2.5, "2"],
    ["%.2f", 0.125, "0.12"],
    ["%.2f", 0.375, "0.38"],
    ["%.2f", 1.005, "1.00"],
    ["%.1f", -0.04, "-0.0"],
    ["%.0f", 1e23, "99999999999999991611392"],
    ["%.20e", 1e23, "9.99999999999999916114e+22"],
    ["%.3e", 1234.5, "1.234e+03"],
    ["%.1e", 9.99, "1.0e+01"],
    ["%E", 5e-324, "4.940656E-324"],
    ["%e", 0, "0.000000e+00"],
    ["%g", 100000, "100000"],
    ["%g", 999999.5, "1e+06"],
    ["%g", 0.0001, "0.0001"],
    ["%g", 0.000015, "1.5e-05"],
    ["%#.3g", 1, "1.00"],
    ["%+08.2f", 3.256, "+0003.26"],
    ["%-6.1f|", 2, "2.0   |"],
  ])("%s of the float %d", (format, x, text) => {
    expect(formatValues("", format, "Float64", x)).toBe(text);
  });

  test.each<[string, number | bigint, string]>([
    ["%05d", -42, "-0042"],
    ["% d%%", 42, " 42%"],
    ["%6.4d", 42, "  0042"],
    ["%#x", 255, "0xff"],
    ["%.1f", 3, "3.0"],
    ["%ld", 2n ** 63n - 1n, "9223372036854775807"],
  ])("%s of an integer", (format, x, text) => {
    expect(formatValues("", format, "Int64", x)).toBe(text);
  });

  test("refuses values that do not fit the format", () => {
    expect(() => formatValues("", "%d %d", "Int64", 1)).toThrow("needs more than 1");
    expect(() => formatValues("", "%d", "Int64", 1, "Int64", 2)).toThrow("takes 1 values, but got 2");
    expect(() => formatValues("", "%f", "String", "a")).toThrow("needs a real number");
  });
});

describe("floats", () => {
  test.each<[number, string]>([
    [1 / 3, "0.333333"],
    [0.1015625, "0.101562"],
    [123456.7, "1.23457e5"],
    [0.99999999, "1.0"],
    [1e-7 / 3, "3.33333e-8"],
  ])("%d has six digits in the compact form", (x, text) => {
    expect(showFloat64(x, true)).toBe(text);
  });

  test("every power of two in Float32 reads back from at most nine digits", () => {
    for (let exponent = -149; exponent <= 127; exponent++) {
      const text = showFloat32(2 ** exponent, false, true).replace("f", "e");
      expect(Math.fround(Number(text))).toBe(2 ** exponent);
      expect(text.replace(/e.*|\./g, "").replace(/^0+/, "").length).toBeLessThanOrEqual(9);
    }
  });
});
