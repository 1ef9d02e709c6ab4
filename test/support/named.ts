import { named, readName } from "../../reports/data/names.js";

/** A row that a test made, with its names taken apart as those of a result file are. */
export const withNames = (row) => ({
  ...row,
  ...named({ method: readName(row.method ?? ""), family: readName(row.family ?? "") }),
});
