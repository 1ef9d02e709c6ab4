import fc from "fast-check";

fc.configureGlobal({ seed: 1999, numRuns: 25 });
