import { testPrograms } from "./support/programs.ts";

testPrograms({ backend: "simd", verify: true });
