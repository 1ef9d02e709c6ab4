// The iterates on the Klee–Minty cube, t·y_(k−1) ≤ y_k ≤ 1 − t·y_(k−1) with y₀ = 0 and t = D/(2(D + 1)).

import { axisValue } from "../../experiments/folder/selection.js";
import { methodLabels } from "../data/labels.js";
import { groupsOf, type Results } from "../data/results.js";
import { type Digest, digestsOf } from "../data/traces.js";
import { BLUE, type Chart, chart, GREY, MOST_PANELS, paged, panels, rounded, tooltips, VERMILION } from "./chart.js";

type Vector = readonly number[];

/** In the cube's own units: a step shorter than this does not show, and a run may take thousands of them. */
const LEAST_STEP = 0.004;

/** The y of the iterates that show and of the last one, from the notes of a trace. */
function visiblePath(): Digest<Vector[]> {
  const kept: Vector[] = [];
  let last: Vector | undefined;
  return {
    add({ notes }) {
      for (const text of /(?:^| )y=(\S+)/.exec(String(notes))?.[1].split("/") ?? []) {
        const before = kept.at(-1);
        last = text.split(":").map(Number);
        if (!before || last.some((entry, k) => Math.abs(entry - before[k]) > LEAST_STEP)) kept.push(last);
      }
    },
    result: () => (last ? [...kept, last] : []),
  };
}

/** Bit k of a vertex's number says whether y_k is at its upper bound, and an edge changes one bit. */
function edgesOf(D: number): Vector[][] {
  const t = D / (2 * (D + 1));
  const vertices = Array.from({ length: 1 << D }, (_, bits) => {
    const y = [0];
    for (let k = 0; k < D; k++) y.push(bits & (1 << k) ? 1 - t * y[k] : t * y[k]);
    return y.slice(1);
  });
  return vertices.flatMap((from, bits) =>
    from.flatMap((_, k) => (bits & (1 << k) ? [] : [[from, vertices[bits | (1 << k)]]])),
  );
}

/** y₁ runs right and the objective y_D up. In dimension 3, y₂ runs into the page. */
function projected(y: Vector): { right: number; up: number } {
  const depth = y.length === 3 ? y[1] : 0;
  return { right: rounded(y[0] + 0.4 * depth), up: rounded(y[y.length - 1] + 0.75 * depth) };
}

function cubeChart(D: number, paths: { method: string; path: Vector[] }[]): Chart[] {
  const points = paths.flatMap(({ method, path }) => [
    ...edgesOf(D).flatMap((ends, edge) =>
      ends.map((y, order) => ({ method, kind: "edge", edge, order, ...projected(y) })),
    ),
    ...path.map((y, order) => ({ method, kind: "iterate", order, y: y.join(", "), ...projected(y) })),
    { method, kind: "start", ...projected(path[0]) },
  ]);
  const caption =
    `The iterates y of each method, from the ring to the optimum at the lower left. y₁ runs right${D === 3 ? ", y₂ into the page," : ""} and the objective up. ` +
    "The central path passes every vertex, and a method that keeps near it must too. Steps too short to see have no dot.";
  const only = (kind: string): object[] => [{ filter: { field: "kind", equal: kind } }];
  const axis = (field: string) => ({ field, type: "quantitative", axis: null, scale: { nice: false, padding: 8 } });
  const order = { field: "order", type: "quantitative" };
  const layer = [
    {
      transform: only("edge"),
      mark: { type: "line", color: GREY, strokeWidth: 0.7 },
      encoding: { detail: { field: "edge" }, order },
    },
    { transform: only("iterate"), mark: { type: "line", color: BLUE }, encoding: { order } },
    {
      transform: only("iterate"),
      mark: { type: "point", color: BLUE, size: 14 },
      encoding: { tooltip: tooltips("method", { y: "iterate y" }) },
    },
    { transform: only("start"), mark: { type: "point", color: VERMILION, filled: false, size: 90 } },
  ];
  const view = { height: 115, encoding: { x: axis("right"), y: axis("up") }, layer };
  return paged(points, { method: MOST_PANELS }, (values) =>
    chart(`cube-${D}d`, `Paths on the Klee–Minty cube of dimension ${D}`, caption, [], panels(values, 4, view)),
  );
}

/** Each method's path on the cubes of dimension 2 and 3, where the trace holds it. */
export async function cubeCharts(results: Results): Promise<Chart[]> {
  const onCubes = results.runs.filter(
    (run) =>
      run.generator === "klee-minty" &&
      (run.instance ?? 1) === 1 &&
      [2, 3].includes(Number(axisValue(run, "dimension"))),
  );
  if (onCubes.length === 0) return [];
  const visible = await digestsOf(results, onCubes, visiblePath);
  const labels = methodLabels(onCubes);
  const paths = onCubes
    .map((run) => ({
      method: `${labels.of(run)} (${run.iterations}\u00a0steps)`,
      path: visible.get(run.run_id) ?? [],
    }))
    .filter(({ path }) => path.length > 0);
  return groupsOf(paths, ({ path }) => [path[0].length]).flatMap((own) =>
    cubeChart(
      own[0].path[0].length,
      groupsOf(own, ({ method }) => [method]).map(([first]) => first),
    ).map((one) => ({ ...one, caption: one.caption + labels.note })),
  );
}
