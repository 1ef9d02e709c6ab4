import { writeFileSync } from "node:fs";
import { referenceFiles } from "./reference.js";

for (const [path, text] of referenceFiles()) writeFileSync(path, text);
