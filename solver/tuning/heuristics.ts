// The thresholds of presolve, the infeasible start and the practical method. They change the iterates, and so the
// counts. Few have a measurement of their own; docs/performance.md measures them together, under "Accuracy".

/**
 * Units within this factor of each other are left alone: the start's margin covers them, and the author may know best.
 */
export const TOLERATED_UNITS = 1e4;

/** A bound this many times the natural size is a wide one, which the solution is unlikely to reach. */
export const WIDE_BOUND = 1e3;

/** Blocks whose scales span fewer binary orders than this are left as their author wrote them. */
export const TOLERATED_ORDERS = 20;

/**
 * To eliminate a free variable, a pivot must be this share of the best, each taken relative to its row. A larger share
 * is more stable, and leaves less choice of a sparse row.
 */
export const PIVOT_SHARE = 0.1;

/** Elimination stops once the rows have grown by this many times the data, and this many entries more. */
export const [MOST_GROWTH, SMALL_FILL] = [10, 1e6];

/** The change of basis that aligns a null vector may add this many full matrices' worth of entries. */
export const MOST_FILL = 4;

/** With more than this share of a block's entries in the data, no order leaves many zeros. */
export const FULLEST = 0.08;

/**
 * How many times larger the start is than the data suggest for a solution. A start that is too small may stall, and one
 * that is too large costs iterations.
 */
export const START_MARGIN = 100;

/**
 * Whatever its σ, a step that stops short of the boundary leaves a few hundredths of the gap. Pacing expects no less.
 */
export const LEAST_SIGMA = 0.03;

/**
 * Where the solution is larger than the start, the gap cannot fall until the residuals do, and under pacing each would
 * wait for the other for ever. So whenever the gap rises, the floors of both residuals fall by this factor.
 */
export const RELEASE = 10;

/**
 * Relative accuracy of the Lanczos estimates, for the prediction and for the step that is taken. Finer ones take more
 * steps, and rougher ones fail their confirmation more often.
 */
export const [ROUGH, FINE] = [5e-2, 5e-3];

/**
 * An attempt with 32 digits is made if an iteration on dense data would take at most so many operations. Measured:
 * at this limit it takes about a second, 6 to 12 times as long as in double. The H∞ problems need under a tenth of it.
 */
export const WIDER_ATTEMPT = 1e8;
