// Needs Chromium on the PATH, or its path in CHROMIUM.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, test } from "vitest";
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

test.for([
  ["every kind of chart", EVERY_CHART, 12],
  ["awkward names", AWKWARD_STUDY, 6],
])("a report with %s draws offline, without an error", async ([, config, count]) => {
  const space = new Workspace({ "config.yaml": config });
  space.ok("run", "--out", "out");
  const url = pathToFileURL(space.path("out/report.html")).href;
  const page = await (await browser.newContext({ offline: true })).newPage();
  const faults = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on("request", (request) => request.url() !== url && faults.push(request.url()));
  await page.goto(url);
  await page.waitForSelector("body[data-drawn]");

  const marks = await page.$$eval(".chart", (charts) =>
    charts.map((chart) => chart.querySelectorAll(".role-mark > *").length),
  );
  expect(marks).toHaveLength(count);
  expect(Math.min(...marks)).toBeGreaterThan(1);
  await page.locator(".chart .mark-symbol.role-mark path").last().hover({ force: true });
  await page.waitForSelector("#vg-tooltip-element.visible");
  expect(faults).toEqual([]);
});
