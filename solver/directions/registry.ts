import { aho } from "./aho.js";
import type { Direction } from "./direction.js";
import { dual } from "./dual.js";
import { dualHkm } from "./dual-hkm.js";
import { gaussNewton } from "./gauss-newton.js";
import { gt } from "./gt.js";
import { hkm } from "./hkm.js";
import { mt } from "./mt.js";
import { nt } from "./nt.js";
import { primal } from "./primal.js";
import { prt } from "./prt.js";
import { scaledGaussNewton } from "./scaled-gauss-newton.js";
import { tseng } from "./tseng.js";

/** The built-in directions, in the order of `direction: all`. */
export const DIRECTIONS: readonly Direction[] = [
  nt,
  hkm,
  dualHkm,
  aho,
  mt,
  tseng,
  primal,
  dual,
  prt,
  gaussNewton,
  scaledGaussNewton,
  gt,
];
