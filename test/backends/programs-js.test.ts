import { testPrograms } from "../support/programs.ts";

testPrograms({ backend: "js" });
