import { test } from "vitest";
import { expectRow, KERNEL_TABLE } from "../support/kernel-table.js";

test.for(KERNEL_TABLE)("$name takes the prototype's steps at n = 200", (row) => expectRow(row, 200));
