// Needs Chromium on the PATH, or its path in CHROMIUM.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { AWKWARD_STUDY } from "../support/awkward-names.js";
import { Workspace } from "../support/cli.js";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update"],
});
afterAll(() => browser.close());

const EVERY_CHART = {
  epsilon: 1e-5,
  timing: { warmup: 0, repeats: 2, seconds: 0 },
  problems: { generator: ["random-sdp", "maxcut"], n: [4, 6, 9] },
  solvers: [
    { direction: ["nt", "scaled-gauss-newton"], strategy: ["large-update", "mehrotra"] },
    { direction: "prt", rho: [1, 2], strategy: "large-update" },
    { direction: "aho", epsilon: [1e-2, 1e-4, 1e-6] },
    { direction: ["mt", "hkm"], maxIterations: 2 },
  ],
};

/** 48 methods, and more tables of its own than fit the page. */
const MANY_METHODS = {
  question: "Does ρ pay?",
  epsilon: 1e-3,
  problems: { generator: "random-sdp", n: [3, 4] },
  solvers: {
    direction: ["prt", "hkm"],
    strategy: "large-update",
    step: "search",
    theta: [0.5, 0.7, 0.9, 0.99],
    rho: [0, 0.5, 1, 1.5, 2, 3],
  },
  tables: [
    { name: "most", rows: "direction", statistic: "max" },
    ...Array.from({ length: 9 }, (_, k) => ({ name: `long-${k}`, rows: "solver", columns: "n" })),
  ],
};

function reportOf(config) {
  const space = new Workspace({ "config.yaml": config });
  space.ok("run", "--out", "out");
  return space;
}

/** Opens a report offline. The test fails if the page logs an error or asks for any other file. */
async function open(space, width = 1200) {
  const url = pathToFileURL(space.path("out/report.html")).href;
  const page = await (await browser.newContext({ offline: true, viewport: { width, height: 800 } })).newPage();
  const faults = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.url() !== url && faults.push(request.url()));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.goto(url);
  await page.waitForSelector("body[data-drawn]");
  return page;
}

/** Ticks a filter's box as a reader would. */
async function tick(page, axis, value) {
  const box = page.locator(`input[name="${axis}"][value="${value}"]`);
  if (!(await box.isVisible())) await page.click(`#filters details:has([name="${axis}"]) summary`);
  await box.check();
  await page.waitForSelector("body[data-drawn]");
}

/** Unfolds everything, and counts the marks of each chart. */
async function marksOfAll(page) {
  await page.$$eval("main details", (folds) => folds.map((fold) => fold.setAttribute("open", "")));
  await page.waitForFunction(() => !document.querySelector("main .chart:not(:has(svg .role-mark))"));
  return page.$$eval("main .chart", (charts) => charts.map((chart) => chart.querySelectorAll(".role-mark > *").length));
}

const sizeOf = (page) => page.$eval("html", (html) => ({ width: html.scrollWidth, height: html.scrollHeight }));

test.for([
  ["every kind of chart", EVERY_CHART],
  ["awkward names", AWKWARD_STUDY],
])("a report with %s draws offline on a phone, with and without a filter", async ([, config]) => {
  const space = reportOf(config);
  const page = await open(space, 390);
  const marks = await marksOfAll(page);
  const specs = space.list("out/charts").filter((name) => name.endsWith(".vl.json"));
  expect(marks).toHaveLength(specs.filter((name) => !/-([2-9]|\d\d+)\.vl/.test(name)).length);
  expect(Math.min(...marks)).toBeGreaterThan(1);
  expect((await sizeOf(page)).width).toBe(390);
  await page.locator("main .chart .mark-symbol.role-mark path").last().hover({ force: true });
  await page.waitForSelector("#vg-tooltip-element.visible");

  await tick(page, "strategy", "large-update");
  expect(Math.min(...(await marksOfAll(page)))).toBeGreaterThan(0);
  expect((await sizeOf(page)).width).toBe(390);
});

describe("a report of many methods", () => {
  let space;
  beforeAll(() => {
    space = reportOf(MANY_METHODS);
  }, 300_000);

  test.for([390, 1200])("opens with its question, and fits 6,000 px at a width of %i", async (width) => {
    const page = await open(space, width);
    expect(await page.innerText("body")).toMatch(/^Does ρ pay\?/);
    const size = await sizeOf(page);
    expect(size.width).toBe(width);
    expect(size.height).toBeLessThanOrEqual(6000);
    expect(await page.isVisible('[id="tables/most"] table')).toBe(true);
    // A folded chart is not drawn.
    expect(await page.locator(".exhibit:not([open], .leading) .chart").count()).toBeGreaterThan(0);
    expect(await page.locator(".exhibit:not([open], .leading) .chart svg").count()).toBe(0);
  });

  test("computes its tables from the runs that the filters leave", async () => {
    const page = await open(space);
    const cells = (name) => page.locator(`[id="tables/${name}"] td`).allTextContents();
    const whole = await page.textContent("main table");
    await tick(page, "direction", "hkm");
    await tick(page, "theta", 0.9);
    await tick(page, "theta", 0.99);
    await tick(page, "n", 3);
    const left = space
      .rows("out/runs.csv")
      .filter((run) => run.direction === "hkm" && run.theta > 0.8 && run.n === "3");
    expect(await page.textContent("#filters output")).toContain("12 of the 96 runs");
    expect(await cells("most")).toEqual(["hkm", String(Math.max(...left.map((run) => run.iterations)))]);
    expect((await sizeOf(page)).height).toBeLessThanOrEqual(6000);

    await tick(page, "method", space.rows("out/runs.csv")[0].solver);
    expect(await page.textContent("main")).toBe("No run matches all of these filters.");
    await page.click("text=Show all");
    await page.waitForSelector("body[data-drawn]");
    expect(await page.textContent("main table")).toBe(whole);
  });

  test("shows the iterates of the run that is chosen", async () => {
    const page = await open(space);
    const run = space.rows("out/runs.csv").at(-1);
    await page.selectOption("#viewer [name=method]", run.solver);
    await page.selectOption("#viewer [name=problem]", run.problem);
    await page.waitForSelector("#run .chart svg");
    const gaps = await page.locator("#run td:nth-child(3)").allTextContents();
    const trace = space.rows("out/iterations.csv").filter(({ run_id }) => run_id === run.run_id);
    expect(gaps).toHaveLength(trace.length);
    for (const [at, { gap }] of trace.entries()) expect(gaps[at] / gap).toBeCloseTo(1, 1);
  });
});

test("a method keeps its name, colour and symbol from chart to chart, and under a filter", async () => {
  const page = await open(
    reportOf({
      epsilon: 1e-3,
      problems: { generator: "maxcut", n: [3, 4, 6] },
      solvers: [
        { direction: "nt", strategy: "short-step" },
        { direction: "prt", strategy: "large-update", step: ["theory", "search"], rho: [0, 2] },
      ],
    }),
  );
  const name = "prt large-update, ρ = 2, step = search";
  /** The colour and the outline beside the name, in each legend that has it. */
  const looks = async () => {
    await page.$$eval("main details", (folds) => folds.map((fold) => fold.setAttribute("open", "")));
    await page.waitForFunction(() => !document.querySelector("main .chart:not(:has(svg .role-mark))"));
    return page.$$eval(
      "main .role-legend-label",
      (labels, wanted) =>
        labels
          .filter((label) => label.textContent === wanted)
          .map((label) => label.parentElement.querySelector(".role-legend-symbol path"))
          .map((symbol) => `${symbol.getAttribute("fill")} ${symbol.getAttribute("d")}`),
      name,
    );
  };
  const whole = await looks();
  await tick(page, "rho", 2);
  const filtered = await looks();
  expect(Math.min(whole.length, filtered.length)).toBeGreaterThanOrEqual(2);
  expect([...new Set([...whole, ...filtered])]).toEqual([expect.stringMatching(/^#\w{6} M/)]);
  const cells = await page.locator("main td, main th").allTextContents();
  expect(cells.map((cell) => cell.replaceAll("\u00a0", " "))).toContain(name);
}, 120_000);
