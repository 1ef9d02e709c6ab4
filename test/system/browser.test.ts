// Needs Chromium on the PATH, or its path in CHROMIUM.
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { AWKWARD_STUDY } from "../support/awkward-names.js";
import { downloaded, marksOfAll, open, reportOf, sizeOf, tick, unfolded } from "../support/browser.js";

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

/** Two of its four methods fail on all four problems. */
const SMALL = {
  epsilon: 1e-6,
  problems: { generator: "random-sdp", n: [3, 4, 5, 6] },
  solvers: [
    { direction: ["nt", "hkm"], strategy: "short-step" },
    { direction: ["aho", "mt"], strategy: "mehrotra", maxIterations: 2 },
  ],
  tables: [
    { name: "most", caption: "The order n²ᐟ³ down to 10⁻⁶ again.", rows: "direction", columns: "n", statistic: "max" },
  ],
};

test.for([
  ["every kind of chart", EVERY_CHART],
  ["awkward names", AWKWARD_STUDY],
])("a report with %s draws offline on a phone, with and without a filter", async ([, config]) => {
  const space = reportOf(config);
  const page = await open(space, 390);
  const marks = await marksOfAll(page);
  const specs = space.list("out/charts").filter((name) => name.endsWith(".vl.json"));
  expect(marks).toHaveLength(specs.length);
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

  test("leads from a chart in parts to each of its other parts", async () => {
    const page = await open(space);
    const first = await page.locator(".exhibit:has(.exhibit)").first().getAttribute("id");
    await unfolded(page, first);
    const titles = await page.locator(`[id="${first}"] summary`).allInnerTexts();
    for (const [at, title] of titles.entries()) expect(title).toContain(`(${at + 1} of ${titles.length})`);
    const last = await unfolded(page, await page.locator(`[id="${first}"] .exhibit`).last().getAttribute("id"));
    expect(await last.locator(".role-mark > *").count()).toBeGreaterThan(1);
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

describe("a reader of a small report", () => {
  let space;
  beforeAll(() => {
    space = reportOf(SMALL);
  }, 300_000);
  const fileOf = (name) => readFileSync(space.path(`out/${name}`), "utf8");
  const widthOf = (svg) => Number(/width="([\d.]+)"/.exec(svg)[1]);
  const convergenceIn = (page) => page.locator('[id^="charts/convergence"]').first().getAttribute("id");

  test("takes away a view, as files and as an address", async () => {
    const page = await open(space);
    expect(await downloaded(page, "tables/most", "CSV")).toEqual({ name: "most.csv", text: fileOf("tables/most.csv") });
    expect((await downloaded(page, "tables/most", "LaTeX")).text).toBe(fileOf("tables/most.tex"));
    await tick(page, "direction", "hkm");
    await tick(page, "n", 4);
    const run = space.rows("out/runs.csv").find(({ direction, n }) => direction === "hkm" && n === "4");
    const lines = (await downloaded(page, "tables/most", "CSV")).text.trim().split("\n");
    expect(lines.slice(1)).toEqual([`hkm,${run.iterations}`]);
    const { text } = await downloaded(page, "tables/most", "LaTeX");
    expect(text).toContain(`& ${run.iterations} \\\\`);
    expect(text).not.toContain("aho");
    const svg = await downloaded(page, await convergenceIn(page), "SVG");
    expect(svg.text).toMatch(/^<svg [^>]*xmlns=.*hkm/s);
    expect(svg.text).not.toContain("aho");
    expect(widthOf(svg.text)).toBeLessThanOrEqual(345);

    const { hash } = new URL(page.url());
    expect(hash).toBe("#direction=hkm&n=4");
    const again = await open(space, 1280, `${hash}&n=99`);
    expect(await again.locator("#filters :checked").count()).toBe(2);
    expect(await again.textContent("main table")).toBe(await page.textContent("main table"));
    expect(await again.innerText("#notice")).toContain("n=99");
  });

  test("pastes exponents that keep their meaning", async () => {
    const page = await open(space);
    await (await unfolded(page, "tables/most")).locator("figcaption").selectText();
    await page.keyboard.press("ControlOrMeta+C");
    await page.evaluate(() => document.body.append(document.createElement("textarea")));
    await page.press("textarea", "ControlOrMeta+V");
    expect(await page.inputValue("textarea")).toContain("n^(2/3) down to 10^−6 again");
  });

  test("finds every failed run, and follows one to its iterates and back", async () => {
    const page = await open(space);
    const failed = space.rows("out/runs.csv").filter(({ status }) => status !== "optimal");
    expect(failed).toHaveLength(8);
    await page.click("text=See the 8 failed runs");
    await page.waitForSelector("body[data-drawn]");
    const links = page.locator('[id="tables/failed-runs"] td a');
    const targets = await links.evaluateAll((all) =>
      all.map(({ hash }) => new URLSearchParams(hash.slice(1)).get("run_id")),
    );
    expect(targets).toEqual(failed.map(({ run_id }) => run_id));
    await links.last().click();
    await page.waitForSelector("body[data-drawn]");
    for (const shown of [page, await open(space, 390, new URL(page.url()).hash)]) {
      expect(await shown.inputValue("#viewer [name=method]")).toBe(failed[7].solver);
      expect(await shown.inputValue("#viewer [name=problem]")).toBe(failed[7].problem);
      expect(await shown.innerText("#run")).toContain(failed[7].status);
      expect((await shown.locator("#run .chart svg").boundingBox()).y).toBeLessThan(800);
    }
    await page.goBack();
    await expect.poll(async () => (await links.first().boundingBox()).y).toSatisfy((y) => y > 0 && y < 800);
  });

  test("filters beside wide charts, and keeps the place and the folds", async () => {
    const page = await open(space);
    await unfolded(page, "tables/summary");
    await page.click('[id="tables/most"] > summary');
    const id = await convergenceIn(page);
    const chart = (await unfolded(page, id)).locator("svg");
    const main = await page.locator("main").boundingBox();
    expect((await chart.boundingBox()).width).toBeGreaterThan(0.9 * main.width);
    expect(widthOf(fileOf(`${id}.svg`))).toBeLessThanOrEqual(345);

    await page.locator(`[id="${id}"]`).evaluate((fold) => scrollBy(0, fold.getBoundingClientRect().top + 20));
    await tick(page, "strategy", "short-step");
    const after = page.locator(`[id="${await convergenceIn(page)}"]`);
    expect(Math.abs((await after.boundingBox()).y + 20)).toBeLessThan(2);
    expect(await after.locator(".mark-line.role-mark path").count()).toBeGreaterThanOrEqual(2);
    expect(await page.isVisible('[id="tables/summary"] table')).toBe(true);
    expect(await page.isVisible('[id="tables/most"] table')).toBe(false);
  });

  test.for([390, 1280])("opens a filter's list beside the page at %i px, and closes it with Escape", async (width) => {
    const page = await open(space, width);
    await page.click('#filters details:has([name="method"]) summary');
    const list = await page.locator("#filters [open] fieldset").boundingBox();
    const main = await page.locator("main").boundingBox();
    expect(list.x + list.width <= main.x || list.y + list.height <= main.y).toBe(true);
    await page.keyboard.press("Escape");
    expect(await page.locator("#filters [open]").count()).toBe(0);
  });

  test("taps near a point for its values, and elsewhere to put them away", async () => {
    const page = await open(space, 390);
    const point = (await unfolded(page, await convergenceIn(page))).locator(".mark-symbol.role-mark path").last();
    await point.scrollIntoViewIfNeeded();
    const { x, y } = await point.boundingBox();
    await page.touchscreen.tap(x - 3, y - 3);
    const tooltip = await page.waitForSelector("#vg-tooltip-element.visible");
    expect(await tooltip.innerText()).toMatch(/iteration\s+\d+/);
    const box = await tooltip.boundingBox();
    expect(box.x >= 0 && box.x + box.width <= 390).toBe(true);
    await page.tap("h1");
    expect(await page.locator("#vg-tooltip-element.visible").count()).toBe(0);
  });

  test("sees each number of a wide table whole or not at all, wherever it is scrolled to", async () => {
    const page = await open(space, 390);
    const frame = (await unfolded(page, "tables/problems")).locator(".scroll");
    const { cut, unseen } = await frame.evaluate(async (scroll) => {
      scroll.scrollIntoView();
      const numbers = [...scroll.querySelectorAll("td.number")].filter((cell) => /\d/.test(cell.textContent));
      const [cut, unseen] = [[], new Set(numbers)];
      for (let left = 0; left < scroll.scrollWidth - scroll.clientWidth + 11; left += 11) {
        scroll.scrollLeft = left;
        for (let frames = 0; frames < 2; frames++) await new Promise(requestAnimationFrame);
        for (const cell of numbers.filter((one) => getComputedStyle(one).color !== "rgba(0, 0, 0, 0)")) {
          const range = new Range();
          range.selectNodeContents(cell);
          const { left: from, right: to, top } = range.getBoundingClientRect();
          const ends = [from + 1, to - 1].filter((end) => cell.contains(document.elementFromPoint(end, top + 5)));
          if (ends.length === 1) cut.push(cell.textContent);
          if (ends.length === 2) unseen.delete(cell);
        }
      }
      return { cut, unseen: unseen.size };
    });
    expect(await frame.evaluate((scroll) => scroll.scrollLeft)).toBeGreaterThan(50);
    expect({ cut, unseen }).toEqual({ cut: [], unseen: 0 });
  });
});
