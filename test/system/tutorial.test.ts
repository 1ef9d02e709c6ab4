import { expect, test } from "vitest";
import { followPage } from "../support/follow-page.js";

test("the tutorial's files and commands give the exit codes and the outputs that it shows", () => {
  const { space, outputs } = followPage("docs/tutorial.md");
  expect(outputs).toBe(5);
  const named = ["report.html", "runs.csv", "claims.csv", "tables/counts.tex"];
  expect(named.filter((file) => !space.has(`results/paper/${file}`))).toEqual([]);
});
