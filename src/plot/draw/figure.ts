// A whole figure as SVG: divides it into the cells of its layout, and draws a panel in each.
import type { Figure, Layout } from "../figure.ts";
import { type Margins, PanelDrawing } from "./panel.ts";
import { type Box, colored, element } from "./svg.ts";
import { drawText, FONTS, fitted, SIZES, textHeight } from "./text.ts";

const HEADING = SIZES.title + 2;

/** Where each part starts and how long it is. Parts without a share of their own divide what the others leave. */
function divide(start: number, length: number, shares: (number | undefined)[]): [number, number][] {
  const given = shares.filter((share) => share !== undefined);
  const taken = given.reduce((sum, share) => sum + share, 0);
  const filled = shares.map((share) => share ?? Math.max(1 - taken, 0.1) / (shares.length - given.length));
  const unit = length / filled.reduce((sum, share) => sum + share, 0);
  return filled.map((share, k) => [start + unit * filled.slice(0, k).reduce((a, b) => a + b, 0), unit * share]);
}

/** The cells that take a panel, in reading order. */
function cellsOf({ rows, isBlank }: Layout, box: Box): Box[] {
  if (!rows) return isBlank ? [] : [box];
  const heights = rows.map((row) => row.find(({ height }) => height)?.height);
  return divide(box.y, box.height, heights).flatMap(([y, height], r) => {
    const widths = rows[r].map(({ width }) => width);
    return divide(box.x, box.width, widths).flatMap(([x, width], c) => cellsOf(rows[r][c], { x, y, width, height }));
  });
}

const EDGES: Record<keyof Margins, (cell: Box) => number> = {
  left: ({ x }) => x,
  right: ({ x, width }) => x + width,
  top: ({ y }) => y,
  bottom: ({ y, height }) => y + height,
};

/** Panels whose cells share an edge get the same margin there, so that their axes line up. */
function align(panels: PanelDrawing[]): void {
  for (const [side, edgeOf] of Object.entries(EDGES) as [keyof Margins, (cell: Box) => number][]) {
    for (const panel of panels) {
      const peers = panels.filter(({ cell }) => Math.abs(edgeOf(cell) - edgeOf(panel.cell)) < 1);
      panel.margins[side] = Math.max(...peers.map(({ margins }) => margins[side]));
    }
  }
}

/** `density` is for the parts that are images: 2 keeps them sharp on a fine screen. */
export function drawFigure(figure: Figure, density = 2): string {
  const { width, height, title, background, ink } = figure;
  const top = title ? textHeight(title, HEADING) + 8 : 0;
  const cells = cellsOf(figure.layout, { x: 0, y: top, width, height: height - top });
  const panels = figure.panels.map((panel, k) => new PanelDrawing(panel, figure, cells[k]));
  align(panels.filter((_, k) => figure.panels[k].projection === "flat" && figure.panels[k].frame !== "none"));
  const parts = [
    element("rect", { width, height, ...colored("fill", background) }),
    drawText(width / 2, 8, { text: title, size: fitted(title, HEADING, width), edge: "top" }),
    ...panels.map((panel) => panel.draw(density)),
  ];
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    color: ink,
    "font-family": FONTS,
    "stroke-linejoin": "round",
  };
  return `${element("svg", root, `\n${parts.join("\n")}\n`)}\n`;
}
