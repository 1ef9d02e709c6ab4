// The entry of a worker thread. It lies here because the study's plug-ins need the library.
import { parentPort, workerData } from "node:worker_threads";
import { serve } from "../experiments/running/serve.js";
import * as library from "./library.js";

if (parentPort) serve(parentPort, workerData, library);
