// What the Plots package draws, read back from the figure or from its SVG. Expected values follow from the data.
import { describe, expect, onTestFinished, test } from "vitest";
import { currentHost, setHost } from "../../runtime/host.ts";
import { type Plot, plotIn } from "../../runtime/plots/record.ts";
import { evaluate } from "../../src/index.ts";
import { figureOfPlot } from "../../src/plot/calls/replay.ts";
import { drawFigure } from "../../src/plot/draw/figure.ts";
import type { Area, Field, Figure, Line, Panel, Points } from "../../src/plot/figure.ts";
import { createPlotter } from "../../src/plot/index.ts";

const options = { dialect: "modern", backend: "js", filename: "a.jl" } as const;

/** The program ends with a tuple of plots, since a compilation for each would be slow. */
async function figures(source: string): Promise<Figure[]> {
  const { value } = await evaluate(`using Plots, LaTeXStrings\n${source}`, options);
  return (value as unknown[]).map((plot) => figureOfPlot(plotIn(plot) as Plot));
}

const panels = async (source: string): Promise<Panel[]> => (await figures(source)).map(({ panels }) => panels[0]);
const markOf = <T = Line>(panel: Panel, series = 0, k = 0): T => panel.series[series].marks[k] as T;
const textsOf = (figure: Figure): string[] =>
  Array.from(drawFigure(figure).matchAll(/>([^<]+)<\/text>/g), ([, text]) => text);
const pointsOf = ({ x, y }: Line): number[][] => [[...x], [...y]];

function linesOf(figure: Figure): number[][][] {
  const paths = Array.from(drawFigure(figure).matchAll(/class="line" d="([^"]*)"/g), ([, d]) => d);
  return paths
    .flatMap((d) => d.split("M").slice(1))
    .map((piece) => piece.split("L").map((point) => point.split(" ").map(Number)));
}

test("a row of values gives each shape of a vector its own", async () => {
  const [panel] = await panels(
    '(plot([Shape([0, 1, k], [0, 0, 1]) for k in 1:2]; fill_z = [5 7], lc = RGBA(colorant"red", 0.5)),)',
  );
  expect(markOf<Area>(panel).stroke?.paint).toEqual(["rgba(255, 0, 0, 0.5)"]);
  expect([0, 1].map((k) => markOf<Area>(panel, k).fill)).toMatchObject(
    [5, 7].map((z) => ({ levels: Float64Array.of(z) })),
  );
});

test("columns, points, functions and categories become series", async () => {
  const [columns, points, sampled, named, grouped] = await panels(`
    y = [1 4; 2 5; 3 6]
    a = plot([10, 20, 30], y; label = ["p" ""], lw = [1 3], line = (:dash, :red)); y .= 0
    b = scatter([(1, 2), (3, 4)]); plot!([5 + 6im])
    c = plot(x -> x^2, 0, 2); plot!(plot(sqrt), cos)
    (a, b, c, plot(["u", "v", "u"], Any[1, 2.5, nothing]), scatter([7, 8, 9]; group = ["b", "a", "b"]))`);
  expect([0, 1].map((k) => pointsOf(markOf(columns, k)))).toEqual([
    [
      [10, 20, 30],
      [1, 2, 3],
    ],
    [
      [10, 20, 30],
      [4, 5, 6],
    ],
  ]);
  expect(columns.series.map(({ label }) => label)).toEqual(["p", ""]);
  expect(markOf(columns, 1).stroke).toMatchObject({ width: 3, paint: ["rgb(255, 0, 0)"], dashes: [6, 4] });
  expect([0, 1].map((k) => pointsOf(markOf(points, k)))).toEqual([
    [
      [1, 3],
      [2, 4],
    ],
    [[5], [6]],
  ]);
  const { x, y } = markOf(sampled);
  expect([x[0], x.at(-1), y]).toEqual([0, 2, x.map((t) => t * t)]);
  expect([named.x.categories, pointsOf(markOf(named))]).toEqual([
    ["u", "v"],
    [
      [0.5, 1.5, 0.5],
      [1, 2.5, Number.NaN],
    ],
  ]);
  expect(grouped.series.map(({ label }, k) => [label, ...markOf<Points>(grouped, k).y])).toEqual([
    ["a", 8],
    ["b", 7, 9],
  ]);
});

test("a histogram's bins are closed on the left, and a matrix has a row for each y", async () => {
  const [counts, density, cells, pairs] = await panels(`
    v = [0, 0.5, 1, 1, 2.5, 3, NaN]
    (histogram(v; bins = [0, 1, 3]), histogram(v; bins = [0, 1, 3], normalize = true),
     heatmap([1, 2, 4], [10, 20], (x, y) -> x + y), histogram2d([0.5, 1.5, 1.5], [0.5, 0.5, 0.5]; bins = (0:2, 0:3)))`);
  const heights = (panel: Panel) => [...markOf<Area>(panel).y].filter((_, i) => i % 5 === 1);
  expect([heights(counts), heights(density)]).toEqual([
    [2, 3],
    [2 / 5, 3 / 2 / 5],
  ]);
  const { x, y, values } = markOf<Field>(cells);
  expect([[...x], [...y], [...values]]).toEqual([
    [0.5, 1.5, 3, 5],
    [5, 15, 25],
    [11, 21, 12, 22, 14, 24],
  ]);
  expect([...markOf<Field>(pairs).values].map((count) => count || 0)).toEqual([1, 0, 0, 2, 0, 0]);
});

test("a plot that was arranged or copied does not follow its original", async () => {
  const [arranged, copy, original] = await figures(`
    p = plot(1:2)
    all = plot([p for _ in 1:9]...; layout = @layout [a{0.5h}; grid(2, 4)])
    title!(all[9], "last")
    q = deepcopy(p)
    (all, q, plot!(p, 3:4))`);
  expect(arranged.panels.map(({ series, title }) => series.length + title)).toEqual([..."11111111", "1last"]);
  expect([copy, original].map(({ panels }) => panels[0].series.length)).toEqual([1, 2]);
  const widths = linesOf(arranged).map(([start, end]) => end[0] - start[0]);
  expect(widths[0]).toBeGreaterThan(4 * widths[1]);
});

test("the drawing keeps to the data", async () => {
  const [logarithmic, long, gaps, stamps, circle, labelled] = await figures(`
    y = zeros(200_000); y[123_457] = 1
    r = -2:0.05:2
    (plot([1, 10, 1000], [1, 2, 3]; xscale = :log10), plot(y), plot([1, 2, NaN, 3, 4, Inf]),
     plot(1.7e12 .+ (0:600), 0:600), contour(r, r, (x, y) -> x < -1.5 ? NaN : hypot(x - 0.5, y); levels = [1], ratio = 1),
     plot(1:2; title = "<a> & b", xlabel = L"\\frac{\\alpha_%$(1 + 1)}{x + 1}^{-1}", ylabel = "from \\$5 to \\$6"))`);
  const [[first, second, third]] = linesOf(logarithmic);
  expect((second[0] - first[0]) / (third[0] - first[0])).toBeCloseTo(1 / 3, 3);
  const [spike] = linesOf(long);
  expect([spike.length < 5000, new Set(spike.map(([, y]) => y)).size]).toEqual([true, 2]);
  expect(linesOf(gaps).map(({ length }) => length)).toEqual([2, 2]);
  expect(textsOf(stamps)).toEqual(expect.arrayContaining(["1700000000000", "1700000000600"]));

  const ring = linesOf(circle).flat();
  const centre = [0, 1].map((d) => (Math.min(...ring.map((p) => p[d])) + Math.max(...ring.map((p) => p[d]))) / 2);
  const radii = ring.map(([x, y]) => Math.hypot(x - centre[0], y - centre[1]));
  expect(Math.max(...radii) / Math.min(...radii)).toBeLessThan(1.02);
  expect(textsOf(labelled)).toEqual(expect.arrayContaining(["&#60;a&#62; &#38; b", "α₂/(x + 1)⁻¹", "from $5 to $6"]));
});

describe("with a plotter in the host", () => {
  function connect(): { warnings: string[]; paths: (string | undefined)[] } {
    const [warnings, paths]: [string[], (string | undefined)[]] = [[], []];
    const plotter = createPlotter((_, path) => paths.push(path));
    const previous = setHost({ ...currentHost(), writeError: (text) => warnings.push(text), plotter });
    onTestFinished(() => void setHost(previous));
    return { warnings, paths };
  }

  test("cosmetic keywords pass, and others get one warning", async () => {
    const { warnings, paths } = connect();
    const source = `using Plots
      for _ in 1:2; plot(1:2; margin = 5Plots.mm, titlefont = font(9), bar_position = :stack); end
      display(current()); savefig("a")
      gif(@animate(for k in 1:5; plot(1:k); end), "b.gif"; show_msg = false)
      xlims(plot(1:3; xlims = (0, 7)))`;
    expect((await evaluate(source, options)).value).toEqual([0, 7]);
    expect(warnings).toEqual([expect.stringMatching(/`bar_position` is not supported.* at a.jl:2:/)]);
    expect(paths).toEqual([undefined, "a.png", ...Array(5).fill("b.gif")]);
  });

  test.each([
    ["plot(1:3, 1:4)", "DimensionMismatch", "not 3 and 4"],
    ["heatmap(1:2, 1:4, zeros(2, 4))", "DimensionMismatch", "4×2, not 2×4"],
    ["plot(1:2; st = :violin)", "ArgumentError", ":violin"],
  ])("%s is an error at its line", async (call, name, cause) => {
    connect();
    const error = await evaluate(`using Plots\n${call}`, options).catch((thrown) => thrown);
    expect([error.name, error.message]).toEqual([name, expect.stringMatching(new RegExp(`${cause}.* at a.jl:2:1$`))]);
  });
});
