// Needs csdp, sdpa and dsdp5, and the Python modules cvxopt, scs and clarabel.
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { Workspace } from "../support/cli.js";

const ALL = ["csdp", "sdpa", "dsdp", "cvxopt", "scs", "clarabel"];
const sdplib = (name) => join(resolve(process.env.DATA ?? "../shared/data"), "sdplib", `${name}.dat-s`);

function rowsOf(config, files = {}) {
  const space = new Workspace({ ...files, "config.yaml": config });
  space.run("out");
  return space.rows("out/runs.csv");
}

test("all six take empty blocks and constraints", () => {
  // max ⟨diag(1, 2), X⟩ with tr X = 1, between two diagonal blocks, with an empty block and 0 = 0.
  const file = "2\n4\n-1 0 2 -2\n0 1\n0 3 1 1 1\n0 3 2 2 2\n2 1 1 1 1\n2 3 1 1 1\n2 3 2 2 1\n2 4 1 1 1\n2 4 2 2 1\n";
  const config = { tolerance: 1e-6, problems: { files: "p.dat-s" }, solvers: { external: ALL } };
  const rows = rowsOf(config, { "p.dat-s": file });
  expect(rows.map(({ solver, status }) => [solver, status])).toEqual(ALL.map((name) => [name, "optimal"]));
  for (const { objective } of rows) expect(objective / 2).toBeCloseTo(1, 5);
});

test("a large optimum is not taken for infeasibility", () => {
  // The max-cut relaxation of a cycle with an even number of edges cuts them all.
  const edges = Array.from({ length: 30 }, (_, i) => `${i + 1} ${((i + 1) % 30) + 1} 100000\n`).join("");
  const solvers = { external: ["csdp", "sdpa", "cvxopt"] };
  const rows = rowsOf({ tolerance: 1e-6, problems: { files: "g.txt", as: "maxcut" }, solvers }, { "g.txt": edges });
  expect(rows.map(({ status }) => status)).toEqual(Array(3).fill("optimal"));
  for (const { objective } of rows) expect(objective / 3e6).toBeCloseTo(1, 5);
});

test("all six prove both kinds of infeasibility", () => {
  const rows = rowsOf({
    problems: ["infp1", "infd1"].map((name) => ({ files: sdplib(name) })),
    solvers: { external: ALL },
  });
  expect(rows.map(({ status }) => status)).toEqual(
    ["primal", "dual"].flatMap((side) => ALL.map(() => `${side}-infeasible`)),
  );
});

test.each(["tolerance", "epsilon", "reduction"])("all six stop near a loose %s", (kind) => {
  const rows = rowsOf({
    [kind]: 1e-3,
    instances: 1,
    problems: { generator: "maxcut", n: 20 },
    solvers: { external: ALL },
  });
  expect(rows.map(({ solver, status, max_dimacs }) => [solver, status, max_dimacs > 1e-7])).toEqual(
    ALL.map((name) => [name, "optimal", true]),
  );
});

test("the Python ones take second-order cones", () => {
  // min t with (t, 3, 4) in the cone.
  const cone =
    "VER\n3\n\nOBJSENSE\nMIN\n\nVAR\n3 1\nQ 3\n\nCON\n2 1\nL= 2\n\nOBJACOORD\n1\n0 1\n\nACOORD\n2\n0 1 1\n1 2 1\n\nBCOORD\n2\n0 -3\n1 -4\n";
  const rows = rowsOf({ tolerance: 1e-6, problems: { files: "p.cbf" }, solvers: { external: ALL } }, { "p.cbf": cone });
  expect(rows.map(({ status }) => status)).toEqual([...Array(3).fill("unsupported"), ...Array(3).fill("optimal")]);
  for (const { objective } of rows.slice(3)) expect(Number(objective)).toBeCloseTo(5, 4);
});

test("options reach the program, and a claim that fails is explained", () => {
  const solvers = [
    { external: "csdp", options: { maxiter: 2 } },
    { external: "csdp", options: { objtol: 0.01 } },
    { external: "clarabel", options: { max_iter: 2 } },
    { external: ["scs", "clarabel"], options: { nonsense: 1 } },
  ];
  const rows = rowsOf({ instances: 1, problems: { generator: "maxcut", n: 10 }, solvers });
  expect(rows.map(({ status }) => status)).toEqual(["iteration-limit", "stalled", "iteration-limit", "error", "error"]);
  expect(rows[1].message).toMatch(/^csdp says "Success: SDP solved", but .* where the goal allows/);
  for (const { message } of rows.slice(3)) expect(message).toContain("nonsense");
});

test("each program's limit on iterations gives iteration-limit, and must be an integer", () => {
  const limits = { csdp: "maxiter", sdpa: "maxIteration", dsdp: "maxit", cvxopt: "maxiters" };
  const limited = (most) => Object.entries(limits).map(([external, key]) => ({ external, options: { [key]: most } }));
  const problems = { generator: "maxcut", n: 6 };
  const rows = rowsOf({ instances: 1, problems, solvers: limited(2) });
  expect(rows).toMatchObject(Array(4).fill({ status: "iteration-limit", iterations: "2" }));
  for (const solvers of [...limited(2.5), limited(2 ** 32)[0], { external: "csdp", options: { usexzgap: 0.5 } }])
    expect(new Workspace({ "config.yaml": { problems, solvers } }).refused("run")).toContain("must be an integer");
});

test("an unknown option and a missing program are refused", () => {
  const space = new Workspace();
  const refusal = (solvers) =>
    space.refused("run", space.write("c.yaml", { problems: { generator: "maxcut" }, solvers }));
  expect(refusal({ external: "sdpa", options: { maxiter: 5 } })).toContain('sdpa has no option "maxiter"');
  space.env = { PATH: space.folder, CENTRALPATH_PYTHON: "nowhere" };
  expect(refusal({ external: "dsdp" })).toContain("install it (Debian: dsdp)");
  expect(refusal({ external: "scs" })).toContain("CENTRALPATH_PYTHON names nowhere");
});

test("the goal absolute is met by the norms themselves, on data far above 1", () => {
  const edges = Array.from({ length: 8 }, (_, i) => `${i + 1} ${((i + 1) % 8) + 1} 1000\n`).join("");
  const config = { absolute: 1e-3, problems: { files: "g.txt", as: "maxcut" }, solvers: { external: ALL } };
  for (const row of rowsOf(config, { "g.txt": edges })) {
    expect([row.solver, row.status, row.absolute]).toEqual([row.solver, "optimal", "0.001"]);
    // The DIMACS errors are over 1 + max|b| = 2 and 1 + max|C| = 501.
    expect(Math.max(Math.abs(row.gap), 2 * row.dimacs_1, 501 * row.dimacs_3)).toBeLessThanOrEqual(1e-3);
  }
});
