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

const SYSTEM_FAULTS: Record<string, string> = {
  ENOENT: "no such file or folder.",
  EISDIR: "this is a folder, not a file.",
  EACCES: "permission denied.",
  ERR_STRING_TOO_LONG: "this is too large for a text format. Use a .npy file.",
};

/** Puts the file's name before any fault of the file's. */
export function naming<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const isSystemFault = error instanceof Error && "code" in error;
    const fault = isSystemFault ? new DataError(SYSTEM_FAULTS[String(error.code)] ?? error.message) : error;
    if (fault instanceof DataError) fault.message = `${name}${fault.line === undefined ? ":" : ","} ${fault.message}`;
    throw fault;
  }
}
