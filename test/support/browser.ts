// A reader of a report. Needs Chromium on the PATH, or its path in CHROMIUM.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { Workspace } from "./cli.js";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
  args: ["--disable-background-networking", "--disable-component-update"],
});
afterAll(() => browser.close());

/** A workspace with the report of this config in `out`. */
export function reportOf(config) {
  const space = new Workspace({ "config.yaml": config });
  space.ok("run", "--out", "out");
  return space;
}

/** Opens a report offline. The test fails if the page logs an error or asks for any other file. */
export async function open(space, width = 1280, hash = "") {
  const url = pathToFileURL(space.path("out/report.html")).href;
  const page = await (
    await browser.newContext({ offline: true, hasTouch: width < 600, viewport: { width, height: 800 } })
  ).newPage();
  const faults = [];
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on(
    "request",
    (request) =>
      !request.url().startsWith("blob:") && request.url().split("#")[0] !== url && faults.push(request.url()),
  );
  onTestFinished(() => expect(faults).toEqual([]));
  await page.goto(url + hash);
  await page.waitForSelector("body[data-drawn]");
  return page;
}

/** Ticks a filter's box as a reader would. */
export async function tick(page, axis, value) {
  const box = page.locator(`input[name="${axis}"][value="${value}"]`);
  if (!(await box.isVisible())) await page.click(`#filters details:has([name="${axis}"]) summary`);
  await box.check();
  await page.waitForSelector("body[data-drawn]");
}

/** Unfolds everything, and counts the marks of each chart. */
export async function marksOfAll(page) {
  await page.$$eval("main details", (folds) => folds.map((fold) => fold.setAttribute("open", "")));
  await page.waitForFunction(() => !document.querySelector("main .chart:not(:has(svg .role-mark))"));
  return page.$$eval("main .chart", (charts) => charts.map((chart) => chart.querySelectorAll(".role-mark > *").length));
}

export const sizeOf = (page) => page.$eval("html", (html) => ({ width: html.scrollWidth, height: html.scrollHeight }));

/** Unfolds an exhibit by a click on its title, unless it is open. */
export async function unfolded(page, id) {
  const exhibit = page.locator(`[id="${id}"]`);
  if (!(await exhibit.evaluate((fold) => fold.open))) await exhibit.locator("> summary").click();
  await exhibit.locator("> figure :is(svg, table)").waitFor();
  return exhibit.locator("> figure");
}

/** The file that an exhibit's button saves. */
export async function downloaded(page, id, format) {
  const button = (await unfolded(page, id)).getByRole("button", { name: format });
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}
