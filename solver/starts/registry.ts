import { embedding } from "./embedding.js";
import { feasible } from "./feasible.js";
import type { Start } from "./formulation.js";
import { infeasible } from "./infeasible.js";

/** The starts, in the order of `start: all`. */
export const STARTS: readonly Start[] = [feasible, infeasible, embedding];
