// The sweeps of test/solver/verdicts.test.ts, with eight times as many seeds.
import { disguiseSweeps } from "../support/disguise-sweeps.js";

disguiseSweeps(40);
