import type { IrProgram } from "./ir/program.ts";
import type { Remarks } from "./optimize/index.ts";

export const report = (program: IrProgram, remarks: Remarks): string => `${program.form} ${remarks.size}`;
