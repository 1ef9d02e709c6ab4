// The semidefinite programs on a graph, whether it was drawn or read from a file.
import { datumAt, difference, mapped, negative, product, root, setDatum } from "../digits/data-arithmetic.js";
import { rounded } from "../digits/words.js";
import { dot } from "../linalg/vector.js";
import { EntryList } from "../problem/entry-list.js";
import { MAXIMISATION, type Problem, scaledIdentity } from "../problem/problem.js";
import type { Graph } from "./graph.js";

/** A start with ‖S − tI‖ = t/5 lies inside every default neighbourhood. */
export const START_DOMINANCE = 5;

/** The Goemans–Williamson bound on a cut, max ¼⟨L,X⟩ with diag X = 1 for the Laplacian L, with a strictly feasible start. */
export function maxcutProblem({ n, edges, names }: Graph): Problem {
  const list = new EntryList();
  const t =
    START_DOMINANCE *
      Math.sqrt(edges.reduce((total, [, , weight]) => total + (rounded(weight) * rounded(weight)) / 8, 0)) || 1;
  const S = scaledIdentity([n], t);
  const diagonal = new Float64Array(n);
  for (const [i, j, weight] of edges) {
    const quarter = product(0.25, weight);
    list.add(0, 0, i, j, quarter);
    S[0][i + j * n] = S[0][j + i * n] = rounded(quarter);
    setDatum(diagonal, i, difference(datumAt(diagonal, i), quarter));
    setDatum(diagonal, j, difference(datumAt(diagonal, j), quarter));
  }
  for (let i = 0; i < n; i++) {
    list.add(0, 0, i, i, datumAt(diagonal, i));
    list.add(i + 1, 0, i, i, 1);
  }
  const start = { X: scaledIdentity([n]), y: diagonal.map((entry) => entry - t), S };
  const vertices = names ?? Array.from({ length: n }, (_, i) => String(i + 1));
  return { blocks: [n], b: new Float64Array(n).fill(1), entries: list.finish(n), terms: MAXIMISATION, start, vertices };
}

/** Lovász's ϑ, max Σ √(w_i w_j) X_ij with tr X = 1 and X_ij = 0 on every edge, with a strictly feasible start. */
export function thetaProblem({ n, edges }: Graph, weights = new Float64Array(n).fill(1)): Problem {
  const roots = mapped(weights, root);
  const C = mapped(new Float64Array(n * n), (_, at) =>
    negative(product(datumAt(roots, at % n), datumAt(roots, Math.floor(at / n)))),
  );
  const list = new EntryList();
  list.addBlocks(0, [n], [C]);
  list.addBlocks(1, [n], scaledIdentity([n]));
  for (const [k, [i, j]] of edges.entries()) list.add(k + 2, 0, i, j, 1);
  const m = edges.length + 1;
  const t = 1 + START_DOMINANCE * dot(roots, roots);
  const start = {
    X: scaledIdentity([n], 1 / n),
    y: new Float64Array(m).fill(-t, 0, 1),
    S: [C.map((entry, at) => (at % (n + 1) === 0 ? entry + t : entry))],
  };
  return { blocks: [n], b: new Float64Array(m).fill(1, 0, 1), entries: list.finish(m), terms: MAXIMISATION, start };
}
