// An iterate of an infeasible problem is a ray plus a bounded rest, and rounding often ends the run while that rest
// still counts. So its small eigenvalues are taken for zeros, and Newton's method finds a ray nearby with those zeros.
// Whether the result is a proof is for the checker to say.

import { againstDual, againstPrimal, binaryScaleOf, HOPELESS } from "../check/certificates.js";
import { widthOfSolution } from "../check/precision.js";
import { RayForm } from "../check/ray-form.js";
import { Breakdown } from "../errors/errors.js";
import { scoped } from "../linalg/heap.js";
import { plus, scaled } from "../linalg/vector.js";
import type { Blocks, Problem, Solution } from "../problem/problem.js";
import { summedOverCopies } from "../problem/repeats.js";
import { loadData } from "../starts/formulation.js";
import { type Side, sideOfX, sideOfY } from "./newton.js";

/** The cuts to try in turn, as shares of the ray's largest entry. */
const CUTS = [1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 1e-2];
/** A narrow proof needs a ray that is inside the cone beyond doubt. So at this residual the zeros rise to this floor. */
const [CONVERGED, FLOOR] = [1e-14, 1e-13];
/** Newton's method ends after so many rounds, or when so many in a row have not halved its residual. */
const [MOST_ROUNDS, MOST_IDLE] = [40, 8];
/** The damping is a multiple of the residual, which shrinks after a success and grows after a failure. */
const [BOLDER, WARIER, LEAST_DAMPING] = [5, 10, 1e-17];

/** A ray in two terms, of which the second is what rounding took from the first. */
type TwoTerms = [ray: Blocks, remainder: Blocks];

function proofAt(side: Side, first: Blocks, cut: number): TwoTerms | undefined {
  let [ray, record, idle, latest, multiple] = [first, Infinity, 0, Infinity, BOLDER];
  function dampingFor(residual: number): number {
    [multiple, latest] = [residual < latest ? multiple / BOLDER : WARIER * multiple, residual];
    return Math.max(multiple * residual, LEAST_DAMPING);
  }
  for (let count = 0; count < MOST_ROUNDS && idle < MOST_IDLE; count++) {
    const floor = record < CONVERGED && idle > 0 ? FLOOR : 0;
    const { from, residual, change } = scoped(() => side.round(ray, { cut, floor, dampingFor }));
    ray = from.map((own, at) => plus(own, change[at]));
    const remainder = ray.map((own, at) => plus(change[at], plus(own, from[at], -1), -1));
    if (side.proves(ray, remainder)) return [ray, remainder];
    [record, idle] = residual < record / 2 ? [residual, 0] : [record, idle + 1];
  }
  return undefined;
}

/** The first proof that some cut leads to, at the size of the given ray. */
function proofNear(side: Side, given: Blocks): TwoTerms | undefined {
  const size = binaryScaleOf(given);
  const ray = given.map((own) => scaled(own, 1 / size));
  const sizes = side.sizesIn(ray);
  for (const [at, cut] of CUTS.entries()) {
    if (at > 0 && !sizes.some((value) => value > CUTS[at - 1] && value <= cut)) continue;
    const proof = proofAt(side, ray, cut);
    if (proof) return [proof[0].map((own) => scaled(own, size)), proof[1].map((own) => scaled(own, size))];
  }
  return undefined;
}

function cleaned(problem: Problem, solution: Solution): Solution | undefined {
  const summed = summedOverCopies(problem, solution.X);
  const [hopeOfY, hopeOfX] = [againstPrimal(problem, solution.y), againstDual(problem, summed)].map(
    ({ defect }) => defect <= HOPELESS,
  );
  if (!hopeOfY && !hopeOfX) return undefined;
  const form = new RayForm(problem, widthOfSolution(solution));
  const data = loadData(form.problem);
  const ofY = hopeOfY && proofNear(sideOfY(form, data), [form.fromStatedY(solution.y)]);
  if (ofY) {
    const [y, rest] = ofY.map(([term]) => form.toStatedY(term));
    return { ...solution, y, remainder: { y: rest } };
  }
  const ofX = hopeOfX && proofNear(sideOfX(form, data), form.fromStatedX(summed));
  if (!ofX) return undefined;
  const [X, rest] = ofX.map((term) =>
    form.toStatedX(term).map((own, at) => scaled(own, 1 / (problem.repeats?.[at] ?? 1))),
  );
  return { ...solution, X, remainder: { X: rest } };
}

/** The solution with its X or y replaced by a ray nearby that may be a certificate, if there is one. */
export function cleanRay(problem: Problem, solution: Solution): Solution | undefined {
  try {
    return scoped(() => cleaned(problem, solution));
  } catch (error) {
    if (error instanceof Breakdown) return undefined;
    throw error;
  }
}
