/** A fault in a data file, or a value that the chosen format cannot hold. The message is written for the user. */
export class DataError extends Error {
  override name = "DataError";
  /** 1-based. */
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(line === undefined ? message : `line ${line}: ${message}`);
    this.line = line;
  }
}

/** A piece of a file, made short and safe to print. */
export function quoted(text: string): string {
  const short = text.length > 40 ? `${text.slice(0, 40)}…` : text;
  return `"${short.replace(/\p{C}/gu, "?")}"`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
