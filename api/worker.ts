// The entry of a worker thread. It lies here because the study's plug-ins need the library.
import { workerData } from "piscina";
import { jobRunner } from "../experiments/running/job-runner.js";
import * as library from "./library.js";

/** Piscina calls this with each job. */
export default jobRunner(workerData, library);
