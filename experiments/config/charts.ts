// The `charts` of a config.

import { NUMERIC_RUN_COLUMNS, RUN_COLUMNS } from "../folder/columns.js";
import { isHeatMap } from "../folder/selection.js";
import { type ChartRequest, STATISTICS } from "../study/study.js";
import { readWhere } from "./conditions.js";
import type { Entry } from "./entry.js";
import { CHART_KEYS } from "./keys.js";

/** `parameters` are the names that the study's generators and methods declare. */
export function readCharts(section: Entry | undefined, parameters: string[]): ChartRequest[] | undefined {
  const axes = [...new Set([...RUN_COLUMNS, ...parameters])];
  return section?.list().map((entry, index) => {
    const keys = entry.mapping(CHART_KEYS);
    const [x, y = "iterations", color, facet] = ["x", "y", "color", "facet"].map((key) =>
      keys.get(key)?.name("column", key === "y" || key === "color" ? [...axes, "seconds"] : axes),
    );
    if (!x) throw entry.refusal("a chart needs x, a column or a parameter such as n or rho");
    const request = {
      name: keys.get("name")?.text() ?? `chart-${index + 1}`,
      caption: keys.get("caption")?.text(),
      where: readWhere(keys.get("where"), axes),
      ...{ x, y, color, facet },
      statistic: keys.get("statistic")?.name("statistic", STATISTICS) ?? "mean",
    };
    if (!isHeatMap(request)) {
      if (![...NUMERIC_RUN_COLUMNS, "seconds"].includes(y))
        throw keys
          .get("y")
          ?.refusal(`y takes a numeric column such as iterations, not ${y}; for a heat map, give that column as color`);
    } else if (facet) throw keys.get("facet")?.refusal("a heat map takes no facet: choose its runs with where");
    if (color === "seconds" && !isHeatMap(request))
      throw keys.get("color")?.refusal("seconds can colour only a heat map, whose y is a parameter or a name");
    return request;
  });
}
