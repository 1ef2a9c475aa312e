import { LIBRARY_TOPICS, testPrograms } from "../support/programs.ts";

testPrograms({ backend: "js" }, LIBRARY_TOPICS);
