// A problem of order 5 that recurs in the papers on full steps. Its start is on the central path.
import { Matrix } from "ml-matrix";
import { problemFromMatrices } from "../../index.js";

const rows = (text) => text.split(";").map((row) => row.trim().split(" ").map(Number));

export const five = problemFromMatrices({
  C: rows("3 3 -3 1 1; 3 5 3 1 2; -3 3 -1 1 2; 1 1 1 -3 -1; 1 2 2 -1 -1"),
  A: [
    rows("0 1 0 0 0; 1 2 0 0 -1; 0 0 0 0 1; 0 0 0 -2 -1; 0 -1 1 -1 -2"),
    rows("0 0 -2 2 0; 0 2 1 0 2; -2 1 -2 0 1; 2 0 0 0 0; 0 2 1 0 2"),
    rows("2 2 -1 -1 1; 2 0 2 1 1; -1 2 0 1 0; -1 1 1 -2 0; 1 1 0 0 -2"),
  ],
  b: [-2, 2, -2],
  start: { X: Matrix.eye(5), y: [1, 1, 1], S: Matrix.eye(5) },
});
