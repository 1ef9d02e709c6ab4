// The routines for 32 and 64 digits.
export * from "../any-width";
export { useRing } from "./real";
export { setPlane } from "./sum";
