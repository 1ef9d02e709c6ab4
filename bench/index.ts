// npm run bench -- [NAME]...
// It runs as a bundle, because the code that tsx makes is slower at creating closures.
import { requireName } from "../solver/parameters/names.js";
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
for (const name of asked.length > 0 ? asked : all) BENCHES[requireName("bench", name, all)]();
