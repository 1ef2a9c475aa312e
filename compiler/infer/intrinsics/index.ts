import { arrayIntrinsics } from "./arrays.ts";
import { hostIntrinsics } from "./host.ts";
import type { Intrinsics } from "./intrinsic.ts";
import { mirrorIntrinsics } from "./mirrors.ts";
import { scalarIntrinsics } from "./scalars.ts";
import { tupleIntrinsics } from "./tuples.ts";
import { typeIntrinsics } from "./types.ts";

export const intrinsics: Intrinsics = {
  ...scalarIntrinsics,
  ...arrayIntrinsics,
  ...typeIntrinsics,
  ...tupleIntrinsics,
  ...hostIntrinsics,
  ...mirrorIntrinsics,
};
