import { QUICK_TOPICS, testPrograms } from "../support/programs.ts";

testPrograms({ backend: "js" }, QUICK_TOPICS);
