import { writeWhole } from "../experiments/folder/whole-file.js";
import { referenceFiles } from "./reference.js";

for (const [path, text] of referenceFiles()) writeWhole(path, text);
