#!/usr/bin/env node
// Loading and compiling take longer than a small solve. So `solve` is also built as one script, with V8's compiled code
// for it, which Node 20 can use only through `vm`. Every other command, and a solve with a plug-in, loads the modules.
import { runScript } from "./terminal/cached-script.js";

const [command, ...rest] = process.argv.slice(2);
if (command === "solve" && !rest.some((word) => word.startsWith("--plugin")))
  runScript(new URL("solve.cjs", import.meta.url));
else void import("./main.js");
