/** The same angle in [−π, π]. */
export function wrapAngle(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** The argument of a finely sampled complex series, without its jumps of 2π. */
export function unwrappedPhase(re: Float64Array, im: Float64Array): Float64Array {
  const phase = new Float64Array(re.length);
  let previous = 0;
  for (let i = 0; i < re.length; i++) {
    const angle = Math.atan2(im[i], re[i]);
    previous = phase[i] = angle + 2 * Math.PI * Math.round((previous - angle) / (2 * Math.PI));
  }
  return phase;
}

/** Planck taper (McKechan et al. 2010): 0 for x ≤ 0, 1 for x ≥ 1, and smooth to all orders. */
export function smoothStep(x: number): number {
  if (x <= 0) return 0;
  return x >= 1 ? 1 : 1 / (1 + Math.exp(1 / x - 1 / (1 - x)));
}
