// NumPy's .npz: a zip archive of .npy files.
import type AdmZip from "adm-zip";
import type { Dense } from "./arrays.ts";
import { DataError, quoted } from "./error.ts";
import { load } from "./load.ts";
import { readNpy, UnsupportedArray } from "./npy.ts";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");

/** The arrays by name. One that does not hold numbers is left out with a warning, so that the others can be used. */
export function readNpz(bytes: Buffer, warn?: (message: string) => void): [name: string, array: Dense][] {
  const directory = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (directory < 0 || directory + 22 > bytes.length) {
    throw new DataError("the archive lacks the list of contents that ends a zip file. It is cut short.");
  }
  const Archive = load<typeof AdmZip>("adm-zip");
  const entries = unpacking("the archive", () => new Archive(bytes, { noSort: true }).getEntries());
  const members = entries.filter(({ entryName }) => entryName.endsWith(".npy") && !entryName.startsWith("__MACOSX/"));
  if (members.length === 0) {
    const isWorkbook = entries.some(({ entryName }) => /^(xl\/|content\.xml$)/.test(entryName));
    if (isWorkbook) throw new DataError("this is a workbook, such as .xlsx, in a zip archive. Save the sheet as CSV.");
    throw new DataError("this zip archive holds no NumPy arrays. Unpack it, or write it with numpy.savez.");
  }
  const refusals: string[] = [];
  const arrays = members.flatMap((member): [string, Dense][] => {
    const name = member.entryName.slice(0, -".npy".length);
    const data = unpacking(`the array ${quoted(name)}`, () => member.getData());
    try {
      return [[name, readNpy(data)]];
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      if (!(error instanceof UnsupportedArray)) throw new DataError(`in ${quoted(name)}, ${error.message}`);
      refusals.push(`${quoted(name)} is left out, since ${error.message}`);
      return [];
    }
  });
  if (arrays.length === 0) throw new DataError(refusals[0]);
  for (const refusal of refusals) warn?.(refusal);
  return arrays;
}

function unpacking<Result>(what: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const cause = String(Object(error).message).replace(/^ADM-ZIP: /, "");
    throw new DataError(`${what} cannot be unpacked (${quoted(cause)}). The file is damaged.`);
  }
}
