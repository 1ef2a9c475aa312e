// A figure as the contents of a file.
import { createRequire } from "node:module";
import { deflateSync } from "node:zlib";
import type { RenderedImage } from "@resvg/resvg-js";
import { applyPalette, GIFEncoder, quantize } from "gifenc";
import { drawFigure } from "../draw/figure.ts";
import type { Figure } from "../figure.ts";

const require = createRequire(import.meta.url);
const MAX_DOTS = 2 ** 26;
/** Scripts that the font in the package lacks, such as Chinese. */
const NEEDS_OTHER_FONTS = /[\u0900-\u0e7f\u1100-\u11ff\u2e80-\u{10ffff}]/u;
const PDF_DENSITY = 3;
const POINTS_PER_PIXEL = 0.75;

function render(figure: Figure, wanted = figure.density): RenderedImage {
  const density = Math.min(wanted, Math.sqrt(MAX_DOTS / (figure.width * figure.height)));
  const svg = drawFigure(figure, Math.min(density, 4));
  const { Resvg } = require("@resvg/resvg-js") as typeof import("@resvg/resvg-js");
  const font = { fontFiles: [require.resolve("#plot-font")], loadSystemFonts: NEEDS_OTHER_FONTS.test(svg) };
  return new Resvg(svg, { font, fitTo: { mode: "zoom", value: density }, logLevel: "off" }).render();
}

/** GIF and PDF get no transparency here. */
const onPaper = (figure: Figure): Figure =>
  figure.background === "transparent" ? { ...figure, background: "#fff" } : figure;

/** One page that holds the figure as an image, at 288 dots an inch or more. */
function pdfOf(figure: Figure): Uint8Array {
  const { pixels, width, height } = render(onPaper(figure), Math.max(figure.density, PDF_DENSITY));
  const stream = (entries: string, data: Buffer): Buffer =>
    Buffer.concat([Buffer.from(`<<${entries}/Length ${data.length}>>\nstream\n`), data, Buffer.from("\nendstream")]);
  const [across, down] = [figure.width * POINTS_PER_PIXEL, figure.height * POINTS_PER_PIXEL];
  const colors = Buffer.alloc(3 * width * height);
  for (let at = 0; at < colors.length; at++) colors[at] = pixels[at + Math.floor(at / 3)];
  const image = `/Subtype/Image/Width ${width}/Height ${height}/ColorSpace/DeviceRGB/BitsPerComponent 8`;
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    "<</Type/Pages/Kids[3 0 R]/Count 1>>",
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 ${across} ${down}]/Resources<</XObject<</Plot 5 0 R>>>>/Contents 4 0 R>>`,
    stream("", Buffer.from(`${across} 0 0 ${down} 0 0 cm /Plot Do`)),
    stream(`${image}/Filter/FlateDecode`, deflateSync(colors)),
  ];
  let file = Buffer.from("%PDF-1.4\n");
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [k, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, "0")} 00000 n \n`;
    file = Buffer.concat([file, ...[`${k + 1} 0 obj\n`, object, "\nendobj\n"].map((part) => Buffer.from(part))]);
  }
  const trailer = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.concat([file, Buffer.from(table + trailer)]);
}

export const ENCODERS: Record<string, (figure: Figure) => string | Uint8Array> = {
  ".png": (figure) => render(figure).asPng(),
  ".svg": (figure) => drawFigure(figure),
  ".pdf": pdfOf,
  ".html": (figure) => `<!doctype html>\n<meta charset="utf-8">\n<title>Plot</title>\n${drawFigure(figure)}`,
};

/** Every frame has the size of the first. */
export function gifOf(frames: Iterable<Figure>, framesPerSecond: number): Uint8Array {
  const gif = GIFEncoder();
  let first: Figure | undefined;
  for (const frame of frames) {
    first ??= frame;
    const { pixels, width, height } = render(
      onPaper({ ...frame, width: first.width, height: first.height }),
      first.density,
    );
    const colors = new Uint8Array(pixels);
    const palette = quantize(colors, 256);
    gif.writeFrame(applyPalette(colors, palette), width, height, { palette, delay: 1000 / framesPerSecond });
  }
  gif.finish();
  return gif.bytes();
}
