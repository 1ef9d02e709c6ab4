import { aiZhangTheorem } from "./ai-zhang.js";
import { fullStepTheorem } from "./full-step.js";
import { infeasibleFullStepTheorem } from "./infeasible-full-step.js";
import { iphocTheorem } from "./iphoc.js";
import { kernelTheorem } from "./kernel-function.js";
import { longStepTheorem } from "./long-step.js";
import { potentialReductionOrder } from "./potential-reduction.js";
import { predictorCorrectorOrder } from "./predictor-corrector.js";
import { prtTheorem } from "./prt.js";
import { sgnLargeUpdate } from "./sgn-large-update.js";
import { sgnRemark, sgnSmallUpdate } from "./sgn-small-update.js";
import { shortStepTheorem } from "./short-step.js";
import type { Theorem } from "./theorem.js";

/** The first that concerns a run is the one that it is held against. */
export const THEOREMS: readonly Theorem[] = [
  shortStepTheorem,
  longStepTheorem,
  aiZhangTheorem,
  sgnSmallUpdate,
  sgnRemark,
  sgnLargeUpdate,
  prtTheorem,
  predictorCorrectorOrder,
  potentialReductionOrder,
  iphocTheorem,
  kernelTheorem,
  fullStepTheorem,
  infeasibleFullStepTheorem,
];
