import { defineStrategy, toMatrix } from "../../index.js";
import { saveBlocks } from "../../solver/cones/blocks.js";

/** A strategy that lets a test look inside a run: `step` gets the context and the iterate. */
export const probing = (step) =>
  defineStrategy({
    name: "probe",
    summary: "",
    begin: (context) => ({ patience: 9, step: (at) => step(context, at) }),
  });

/** A copy that outlives the run. */
export const fullMatrix = (blocks, matrix) => toMatrix({ blocks }, saveBlocks(matrix, blocks));
