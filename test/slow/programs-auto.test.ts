import { OTHER_TOPICS, testPrograms } from "../support/programs.ts";

testPrograms({ backend: "auto", verify: true }, OTHER_TOPICS);
