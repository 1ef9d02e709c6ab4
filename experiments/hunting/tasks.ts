// What a worker does for the hunts of a study.

import { TheoremFault } from "../../solver/theory/own-theorem.js";
import type { Catalogue } from "../plugins/catalogue.js";
import type { HuntOutcome, HuntTask } from "../study/hunt.js";
import type { Study } from "../study/study.js";
import { climb } from "./climb.js";
import { conclude } from "./conclude.js";
import { type Judge, judgeOf } from "./score.js";

/** Returns the function that does any task of the study's hunts. */
export function hunter(study: Study, catalogue: Catalogue): (task: HuntTask) => HuntOutcome {
  const judges: Judge[] = [];
  let errors: string[] = [];
  function perform(task: HuntTask): HuntOutcome {
    const hunt = study.hunts?.[task.hunt];
    if (!hunt) throw new Error("the study has no such hunt");
    judges[task.hunt] ??= judgeOf(study, hunt, catalogue, (message) => errors.push(message));
    if (!("leg" in task))
      return { conclusion: conclude(hunt, study.solvers[hunt.solver], judges[task.hunt], task.ending) };
    errors = [];
    const summit = climb(hunt, judges[task.hunt], task.leg);
    return { summit: { ...summit, ...(errors.length > 0 && { errors: { count: errors.length, first: errors[0] } }) } };
  }
  return (task) => {
    try {
      return perform(task);
    } catch (error) {
      if (error instanceof TheoremFault) return { refusal: error.message };
      throw error;
    }
  };
}
