import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { BUILT_IN } from "../solver/method/method.js";

const read = (path) => readFileSync(path, "utf8");
/** As `wc -w` counts them. */
const words = (...pages) => pages.flatMap((page) => read(page).match(/\S+/g)).length;

test("the tutorial has at most 1,500 words, and 7,000 with the README and the guide", () => {
  expect(words("docs/tutorial.md")).toBeLessThanOrEqual(1500);
  expect(words("README.md", "docs/tutorial.md", ...globSync("docs/guide/*.md"))).toBeLessThanOrEqual(7000);
});

test("the README counts the directions and the strategies", () => {
  const { directions, strategies } = BUILT_IN;
  expect(read("README.md")).toContain(
    `${directions.length} search directions and ${strategies.length} update strategies`,
  );
});

test.for(["lemma.ts", "lemma.yaml"])("the guide shows examples/%s as it is", (name) => {
  expect(read("docs/guide/hunt.md")).toContain(`file=${name}\n${read(`examples/${name}`)}\`\`\``);
});
