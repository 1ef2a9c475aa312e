const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a part of the path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** The `code` of an error from the operating system. */
export function systemCode(error: unknown): string | undefined {
  // An error from another `vm` context is no instance of this one's Error.
  const code: unknown = Object(error).code;
  return typeof code === "string" ? code : undefined;
}

/** For a caller that names the file itself: a failure says only why. */
export function withBareReason<T>(access: () => T): T {
  try {
    return access();
  } catch (error) {
    throw error instanceof FileError ? new Error(error.reason, { cause: error }) : error;
  }
}

/** A file that cannot be read or written, with the cause in plain words. */
export class FileError extends Error {
  override name = "FileError";
  readonly reason: string;

  constructor(action: "read" | "write", path: string, cause: unknown) {
    const reason = CAUSES[systemCode(cause) ?? ""] ?? (cause instanceof Error ? cause.message : String(cause));
    super(`cannot ${action} ${path}: ${reason}`, { cause });
    this.reason = reason;
  }
}
