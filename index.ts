/**
 * Everything that `import { … } from "centralpath"` gives. `npm run reference` writes this page from the doc comments.
 * The page on plug-ins has the rules that a definition must follow.
 *
 * To run a TypeScript program, save it as `program.mts` in a project that has centralpath installed, or in the
 * checkout, and type `npx tsx program.mts`. Plain JavaScript runs with `node program.mjs`.
 *
 * @module
 */
export * from "./api/library.js";
export { type ExperimentOptions, type ExperimentResult, runExperiment } from "./api/run-experiment.js";
