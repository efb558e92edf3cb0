// The arrays that JavaScript sees. All memory is static, so it neither grows nor moves.

/** Bins, or samples of a mode, handled at a time. The four sums of a block stay in the cache. */
export const BLOCK = 2048;

/** The padding lets a pair of lanes overhang, and keeps the arrays off each other's cache sets. */
const BYTES = (BLOCK + 24) * 8;

/** Where a mode is to be evaluated. */
export const MF = memory.data(BYTES, 16);
export const CUBE_ROOT = memory.data(BYTES, 16);
export const LOG = memory.data(BYTES, 16);

/** What the mode wrote. */
export const AMPLITUDE = memory.data(BYTES, 16);
export const QUADRATURE = memory.data(BYTES, 16);
export const PHASE = memory.data(BYTES, 16);

/** The sums over the modes: four arrays, `SUM_STRIDE` entries apart, for Re h̃₊, Im h̃₊, Re h̃× and Im h̃×. */
export const SUMS = memory.data(4 * BYTES, 16);
export const SUM_STRIDE = BYTES / 8;
