/** The source lives in the URL's fragment, which a browser sends to no server. */
import { EXAMPLES } from "./examples.ts";

const MAX_LENGTH = 1_000_000;

export async function fragmentOf(source: string): Promise<string> {
  const example = EXAMPLES.find((example) => example.source === source);
  if (example) return `#example=${example.name}`;
  const packed = new Blob([source]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#code=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Undefined for a link that is damaged, as by being cut short. */
export async function sourceOf(fragment: string): Promise<string | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  const code = fields.get("code");
  if (code !== null) return unpack(code).catch(() => undefined);
  return EXAMPLES.find(({ name }) => name === (fields.get("example") ?? EXAMPLES[0].name))?.source;
}

async function unpack(code: string): Promise<string> {
  const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  let source = "";
  const collect = (text: string): void => {
    source += text;
    if (source.length > MAX_LENGTH) throw new RangeError("The source is too long.");
  };
  await new Blob([bytes])
    .stream()
    .pipeThrough(new DecompressionStream("deflate"))
    .pipeThrough(new TextDecoderStream())
    .pipeTo(new WritableStream({ write: collect }));
  return source;
}
