// The package's entry. api/ holds the public interface.
export * from "./api/library.js";
export { type ExperimentOptions, type ExperimentResult, runExperiment } from "./api/run-experiment.js";
