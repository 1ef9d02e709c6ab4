// Where one routine of the linear algebra takes over from another. These trade time against memory, and a
// change may move the last digits of a run. They are counts and never clocks, so every machine takes the same path.
// A value that cites no measurement is an estimate. The measurements are in docs/performance.md.

/** A constraint that fills this share of a block's storage is stored whole, for the vector routines. */
export const DENSE_PIECE_SHARE = 1 / 7;

/** One entry of a sparse inner product costs about this many multiply-adds of a blocked product. */
export const SPARSE_COST = 10;

/** A pass over the constraints' packed entries has a fixed cost, which this many entries repay. */
export const LEAST_PACKED = 64;

/** Below this order all eigenvalues cost less than a Lanczos iteration for one. */
export const LANCZOS_ORDER = 40;

/** The most Lanczos steps, each of which keeps a vector. The extreme Ritz value has nearly always settled by then. */
export const LANCZOS_STEPS = 40;

/** An inverse from the factor takes as long as this share of a product. */
export const INVERSE_IN_PRODUCTS = 0.5;

/** Below this order no zeros are looked for, since the search would cost more than it saves. */
export const LEAST_SPARSE_ORDER = 64;

/**
 * Shares of nonzeros up to which skipping the zeros pays: for a product, for a vector, and for a column of a
 * factorisation.
 */
export const [FOR_PRODUCT, FOR_VECTOR, FOR_PIVOT] = [0.5, 0.1, 0.2];

/**
 * The dense routines of another back end are about this many times faster. Measured: at n = 500, OpenBLAS is 2.8 times
 * faster on a Cholesky factor, and 4.3 times on a product.
 */
export const FOREIGN_SPEED = 2.5;

/** Up to this order a call of OpenBLAS costs more than it saves. */
export const OWN_ORDER = 24;

/**
 * A column may be taken apart if it has more entries than this. With this many times √m, it fills the factor by itself.
 * Both kinds matter. Measured: fifty columns in 2% of the rows, left whole, make an iteration ten times slower than
 * fifty in 5% that are taken apart.
 */
export const [LONG_COLUMN, LONG_OVER_ROOT] = [50, 2];

/** At most this many columns are taken apart, and this share of m: their cost grows as the square of their number. */
export const [MOST_APART, MOST_APART_SHARE] = [400, 1 / 4];

/** What one scattered multiply-add, and one step of a rank-one solve, cost in operations of a blocked product. */
export const [SCATTERED, RECURRENT] = [18, 16];

/** Up to this order, a dense factor costs less than looking for a sparse one. */
export const ALWAYS_DENSE = 200;

/** In minimum degree, a row with this many times √m neighbours goes last: it would be visited at nearly every step. */
export const CROWDED = 10;

/** Columns that fill this share of the rows are gathered into panels of this many, for the blocked product. */
export const [DENSE_COLUMN_SHARE, GATHERED_COLUMNS] = [1 / 4, 256];

/**
 * A column joins a panel if that leaves at most this share of it to zeros, and this many zeros more. Wider panels are
 * faster, but work on their zeros.
 */
export const [ZERO_SHARE, FREE_ZEROS] = [0.1, 16];

/** A panel is stored with its upper triangle, which a wider one would waste. */
export const WIDEST_PANEL = 192;

/** A Gram matrix is not factored if that takes more operations than this, which is about a minute's work. */
export const MOST_GRAM_OPERATIONS = 1e12;

/** The numbers that a Krylov basis may keep. More would save steps, and cost memory. */
export const MOST_KEPT = 4e6;
