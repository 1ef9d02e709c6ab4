// The `tables` of a config.

import { faultInCaption } from "../../formats/latex/math-caption.js";
import { findName } from "../../solver/parameters/names.js";
import { ITERATION_COLUMNS, NUMERIC_RUN_COLUMNS, RUN_COLUMNS } from "../folder/columns.js";
import { STATISTICS, type Study } from "../study/study.js";
import { readWhere } from "./conditions.js";
import type { Entry } from "./entry.js";
import { TABLE_KEYS } from "./keys.js";

function hasMath(math: Entry | undefined, caption: Entry | undefined): boolean {
  if (!math || findName(String(math.value), ["false", "no"])) return false;
  if (!findName(String(math.value), ["true", "yes"])) throw math.refusal("math must be true or false");
  if (!caption) throw math.refusal("math is about the caption, and this table has none");
  const fault = faultInCaption(caption.text());
  if (fault) throw caption.refusal(fault);
  return true;
}

/** `parameters` are the names that the study's generators and methods declare. */
export function readTables(section: Entry | undefined, parameters: string[]): Study["tables"] {
  const axes = [...new Set([...RUN_COLUMNS, ...parameters])];
  return (section?.list() ?? []).map((entry, index) => {
    const keys = entry.mapping(TABLE_KEYS);
    const names = (key: string, known: readonly string[], kind = "column"): string[] | undefined =>
      keys
        .get(key)
        ?.list()
        .map((item) => item.name(kind, known));
    const base = {
      name: keys.get("name")?.text() ?? `table-${index + 1}`,
      caption: keys.get("caption")?.text(),
      ...(hasMath(keys.get("math"), keys.get("caption")) && { math: true as const }),
      where: readWhere(keys.get("where"), axes),
    };
    const wanted = keys.get("perIteration");
    if (wanted) {
      const isPlain = findName(String(wanted.value), ["true", "yes"]);
      return {
        ...base,
        perIteration: (isPlain ? undefined : names("perIteration", ITERATION_COLUMNS)) ?? [
          "primal_residual",
          "dual_residual",
          "gap",
        ],
      };
    }
    const values = names("value", [...NUMERIC_RUN_COLUMNS, "seconds", "status"], "value") ?? ["iterations"];
    const listed = keys.get("statistic");
    const statistics = listed?.list().map((item) => item.name("statistic", STATISTICS)) ?? ["mean" as const];
    if (listed && values.length > 1 && statistics.length > 1 && values.length !== statistics.length)
      throw listed.refusal(
        `there are ${values.length} values and ${statistics.length} statistics: give one statistic, or one for each value`,
      );
    if (listed && values.join() === "status")
      throw listed.refusal("a status has no statistic: leave out statistic, or count runs without value: status");
    return {
      ...base,
      rows: names("rows", axes) ?? ["solver"],
      columns: names("columns", axes) ?? [],
      value: values.length > 1 ? values : values[0],
      statistic: statistics.length > 1 ? statistics : statistics[0],
    };
  });
}
