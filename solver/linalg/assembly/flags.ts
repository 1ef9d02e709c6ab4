// The flags of `multiply`.

/** The flag that multiplies by Aᵀ. */
export const TRANSPOSE_A = 1;
/** The flag that multiplies by Bᵀ. */
export const TRANSPOSE_B = 2;
/** Only the lower triangle of C is wanted; the rest is left undefined. */
export const LOWER_ONLY = 4;
