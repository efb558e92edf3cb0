/** Σ coefficients[k]·T_k(x), by Clenshaw's recurrence. */
export function chebyshevSeries(coefficients: readonly number[], x: number): number {
  let sum = 0;
  let previous = 0;
  for (let k = coefficients.length - 1; k >= 0; k--) {
    const next = coefficients[k] + 2 * x * sum - previous;
    previous = sum;
    sum = next;
  }
  return sum - x * previous;
}
