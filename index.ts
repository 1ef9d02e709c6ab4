/**
 * Everything that `import { … } from "centralpath"` gives. `npm run reference` writes this page from the doc comments.
 * The page on plug-ins has the rules that a definition must follow.
 *
 * ```ts
 * import { generate, problemFromMatrices, runExperiment, searchDirection, solve, toMatrix } from "centralpath";
 *
 * const theta = solve(generate("lovasz-theta", { n: 5, graph: "cycle" }), { direction: "aho", tolerance: 1e-10 });
 * console.log(theta.status, theta.objective?.toFixed(8)); // optimal 2.23606798
 *
 * // The least eigenvalue of C: min ⟨C,X⟩ with tr X = 1.
 * const [C, I] = [[[2, 1], [1, 2]], [[1, 0], [0, 1]]];
 * const problem = problemFromMatrices({ blocks: [2], C, A: [I], b: [1] });
 * const { solution } = solve(problem);
 * console.log(solution && toMatrix(problem, solution.X).get(0, 1).toFixed(4)); // -0.5000
 *
 * const { dX } = searchDirection(problem, { X: I, y: [0], S: C }, { direction: "prt", rho: 2, mu: 0.5 });
 * console.log(dX.trace().toFixed(4)); // -1.0000
 *
 * const config = { problems: { generator: "maxcut", n: [8, 16] }, solvers: { direction: ["nt", "hkm"] } };
 * const { statuses } = await runExperiment(config, { out: "results/mine", report: false });
 * console.log(statuses); // { optimal: 4 }
 * ```
 *
 * To run a TypeScript program, save it as `program.mts` in a project that has centralpath installed, or in the
 * checkout, and type `npx tsx program.mts`. Plain JavaScript runs with `node program.mjs`.
 *
 * @module
 */
export * from "./api/library.js";
export { type ExperimentOptions, type ExperimentResult, runExperiment } from "./api/run-experiment.js";
