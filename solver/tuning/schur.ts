// What the Schur solvers cost, and so which one `schur: auto` picks and when it changes to another.
// A value that cites no measurement is an estimate. The measurements are in docs/performance.md.

/**
 * Up to this m a factor, which is exact and never fails to converge, is worth its time. Measured only far above it: cg
 * solves m = 22,448 and m = 53,761, where a dense factor does not fit.
 */
export const ALWAYS_FACTORED = 8000;

/**
 * What an iteration on the augmented system usually costs, in plain steps. Above that m, a factor that costs more gives
 * way to cg.
 */
export const USUAL_STEPS = 4000;

/** What a plain step spends on each block and each number besides its products, in their operations. */
export const [COST_OF_BLOCK, COST_OF_ENTRY] = [1e5, 30];

/**
 * `cgFirst` needs a factor of so many operations, that is worth so many steps. A cheaper one leaves too little to save.
 */
export const [SLOW_FACTOR, FEWEST_STEPS] = [5e7, 12];

/** The cg steps about triple from one iteration to the next. So one that cost this share of a factor is the last. */
export const LAST_SHARE = 1 / 3;

/**
 * `qrLast` needs a QR factorisation of at most so many operations, which take a few hundredths of a second. Measured:
 * in double, 51 of 60 H∞ problems reach 1e-6 with it, and 14 without.
 */
export const QUICK_QR = 5e7;

/**
 * About what a solve of the augmented system costs, in plain steps. Above `ALWAYS_FACTORED`, a factor that costs more
 * waits until plain steps have been tried. Measured: at m = 23,041 one factor is worth 950 steps, and the run takes 46.
 */
export const MOST_PLAIN_STEPS = 400;

/**
 * Up to this m, plain steps keep their residuals orthogonal to the end, and so need m at most. Rounding may ask for
 * restarts.
 */
export const [SMALL_SYSTEM, ROUNDS_IF_SMALL] = [1000, 3];

/** In the augmented system, this many times m entries of d count as large. They must be fewer than the constraints. */
export const LARGE_SHARE = 0.8;

/** The length of each of its rows is estimated from this many random matrices, which cost a product each. */
export const ROW_PROBES = 48;

/**
 * Beyond this order a failure is costly, so a run that has needed a shift starts from it the next time, up to this one.
 */
export const [COSTLY_ORDER, LARGEST_KEPT_SHIFT] = [400, 1e-13];
