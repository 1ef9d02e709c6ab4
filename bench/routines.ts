// The routines against ml-matrix.
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { Random } from "../generators/sampling/random.js";
import { figure } from "../reports/tables/table.js";
import { loadBlocks } from "../solver/cones/blocks.js";
import { cholesky, eigen } from "../solver/cones/decompositions.js";
import { ProductCone } from "../solver/cones/product-cone.js";
import { BACKENDS, withBackend } from "../solver/linalg/backend.js";
import { scoped } from "../solver/linalg/heap.js";
import { printTable, secondsOf } from "./measure.js";

const N = 500;

export function routines(): void {
  const root = Matrix.from1DArray(N, N, new Random("bench").normals(N * N));
  const reference = root.mmul(root.transpose()).add(Matrix.eye(N));
  const rows = scoped(() => {
    const A = loadBlocks(new ProductCone([N]), [Float64Array.from(reference.to1DArray())]);
    const cases: [string, () => unknown, () => unknown][] = [
      ["product", () => reference.mmul(reference), () => A.times(A)],
      ["Cholesky", () => new CholeskyDecomposition(reference), () => cholesky(A)],
      ["eigen-decomposition", () => new EigenvalueDecomposition(reference, { assumeSymmetric: true }), () => eigen(A)],
    ];
    return cases.map(([name, theirs, ours]) => {
      const base = secondsOf(theirs);
      const speedUps = BACKENDS.map((backend) => {
        try {
          return base / withBackend(backend, () => secondsOf(() => scoped(() => void ours())));
        } catch {
          return undefined;
        }
      });
      return [name, figure(1000 * base), ...speedUps.map((ratio) => figure(ratio))];
    });
  });
  printTable(`Routines at n = ${N}: times faster than ml-matrix`, ["routine", "ml-matrix, ms", ...BACKENDS], rows);
}
