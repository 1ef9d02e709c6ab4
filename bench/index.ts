// npm run bench -- [NAME]...
// npm run bench -- against [REVISION] [WORK]...
// It runs as a bundle, because the code that tsx makes is slower at creating closures.
import { requireName } from "../solver/parameters/names.js";
import { against } from "./against.js";
import { dependent } from "./dependent.js";
import { gaussNewton, growth, repeats, small } from "./iterations.js";
import { routines } from "./routines.js";
import { longTrace, reading, studies } from "./scale.js";

const BENCHES: Record<string, () => void> = {
  kernels: routines,
  small,
  "gauss-newton": gaussNewton,
  growth,
  repeats,
  dependent,
  reading,
  studies,
  "long-trace": longTrace,
};
const [all, asked] = [Object.keys(BENCHES), process.argv.slice(2)];
if (asked[0] === "against") against(asked.slice(1));
else for (const name of asked.length > 0 ? asked : all) BENCHES[requireName("bench", name, all)]();
