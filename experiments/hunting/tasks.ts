// What a worker does for the hunts of a study.

import type { Catalogue } from "../plugins/catalogue.js";
import type { HuntOutcome, HuntTask } from "../study/hunt.js";
import type { Study } from "../study/study.js";
import { climb } from "./climb.js";
import { conclude } from "./conclude.js";
import { type Judge, judgeOf } from "./score.js";

/** Returns the function that does any task of the study's hunts. */
export function hunter(study: Study, catalogue: Catalogue): (task: HuntTask) => HuntOutcome {
  const judges: Judge[] = [];
  return (task) => {
    const hunt = study.hunts?.[task.hunt];
    if (!hunt) throw new Error("the study has no such hunt");
    judges[task.hunt] ??= judgeOf(study, hunt, catalogue);
    if ("leg" in task) return { summit: climb(hunt, judges[task.hunt], task.leg) };
    return { conclusion: conclude(hunt, study.solvers[hunt.solver], judges[task.hunt], task.ending) };
  };
}
