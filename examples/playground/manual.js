// A Vite plugin that puts the manual beside the playground as HTML, so that the link to it works wherever the site is.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

const root = new URL("../../", import.meta.url);
const addressOf = (path) => path.replace(/^README\.md$/, "index.html").replace(/\.md$/, ".html");

function sources() {
  const docs = readdirSync(new URL("docs", root), { recursive: true }).map(
    (path) => `docs/${path.replaceAll("\\", "/")}`,
  );
  return ["README.md", ...docs.filter((path) => /\.(md|svg|png)$/.test(path))];
}

function render(path, all) {
  const contents = readFileSync(new URL(path, root));
  if (!path.endsWith(".md")) return contents;
  const from = posix.dirname(path);
  const relative = (target) => posix.relative(from, target);
  const renderer = {
    /** A link to a file of the repository that is not in the manual stays as plain text. */
    link({ href, tokens }) {
      if (/^(#|https?:)/.test(href)) return false;
      const [file, fragment] = href.split("#");
      const [target, text] = [posix.join(from, file), this.parser.parseInline(tokens)];
      if (!all.includes(target)) return text;
      return `<a href="${relative(addressOf(target))}${fragment ? `#${fragment}` : ""}">${text}</a>`;
    },
  };
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>dotfuse: ${posix.basename(path, ".md")}</title>
<link rel="icon" href="data:,">
<style>${readFileSync(new URL("manual.css", import.meta.url), "utf8")}</style>
<nav><a href="${relative("index.html")}">Manual</a> · <a href="${relative(".") || "."}/../">Playground</a></nav>
${new Marked(gfmHeadingId(), { renderer }).parse(contents.toString())}`;
}

export const manual = {
  name: "manual",
  generateBundle() {
    const all = sources();
    for (const path of all)
      this.emitFile({ type: "asset", fileName: `manual/${addressOf(path)}`, source: render(path, all) });
  },
  configureServer({ middlewares }) {
    middlewares.use("/manual", (request, response, next) => {
      const all = sources();
      const path = all.find((each) => `/${addressOf(each)}` === request.url);
      if (!path) return next();
      response.setHeader(
        "Content-Type",
        { md: "text/html", svg: "image/svg+xml", png: "image/png" }[path.split(".").at(-1)],
      );
      response.end(render(path, all));
    });
  },
};
