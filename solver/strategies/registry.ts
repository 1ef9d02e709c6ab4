import { aiZhang } from "./ai-zhang.js";
import { fixedSigma } from "./fixed-sigma.js";
import { fullStep } from "./full-step.js";
import { infeasibleFullStep } from "./infeasible-full-step.js";
import { iphoc } from "./iphoc/iphoc.js";
import { kernelFunction } from "./kernel-function.js";
import { longStep } from "./long-step.js";
import { mehrotra } from "./mehrotra.js";
import { potentialReduction } from "./potential-reduction.js";
import { predictorCorrector } from "./predictor-corrector.js";
import { qMethod } from "./q-method/q-method.js";
import { shortStep } from "./short-step.js";
import type { Strategy } from "./strategy.js";
import { largeUpdate, smallUpdate } from "./updates.js";

/** The built-in strategies, in the order of `strategy: all`. */
export const STRATEGIES: readonly Strategy[] = [
  shortStep,
  longStep,
  smallUpdate,
  largeUpdate,
  predictorCorrector,
  potentialReduction,
  fixedSigma,
  mehrotra,
  iphoc,
  qMethod,
  kernelFunction,
  fullStep,
  infeasibleFullStep,
  aiZhang,
];
