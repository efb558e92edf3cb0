export function factorial(n: number): number {
  let product = 1;
  for (let k = 2; k <= n; k++) product *= k;
  return product;
}

/** For a small, whole exponent this is several times faster than `**`. */
function power(base: number, exponent: number): number {
  let product = 1;
  for (let k = 0; k < exponent; k++) product *= base;
  return product;
}

/** ₋₂Y_ℓm(ι, 0), which is real; an azimuth φ multiplies it by e^(imφ). Wigner's sum for d^ℓ_m2. */
export function spinWeightedHarmonic(l: number, m: number, inclination: number): number {
  const cos = Math.cos(inclination / 2);
  const sin = Math.sin(inclination / 2);
  let sum = 0;
  for (let k = Math.max(0, m - 2); k <= Math.min(l + m, l - 2); k++) {
    const term = power(cos, 2 * l + m - 2 - 2 * k) * power(sin, 2 * k + 2 - m);
    const weight = factorial(l + m - k) * factorial(l - 2 - k) * factorial(k) * factorial(k + 2 - m);
    sum += (k % 2 === 0 ? term : -term) / weight;
  }
  const norm = factorial(l + m) * factorial(l - m) * factorial(l + 2) * factorial(l - 2);
  return Math.sqrt((norm * (2 * l + 1)) / (4 * Math.PI)) * sum;
}

/**
 * The real weights of a mode in the polarisations, both signs of m included. Seen from the azimuth φ,
 * h̃₊ = Σ plus·e^(−imφ)·H_ℓm and h̃× = Σ i·cross·e^(−imφ)·H_ℓm.
 */
export function polarisationWeights(
  l: number,
  m: number,
  inclination: number,
): { plus: number; cross: number } {
  const negative = spinWeightedHarmonic(l, -m, inclination);
  const positive = (l % 2 === 0 ? 1 : -1) * spinWeightedHarmonic(l, m, inclination);
  return { plus: (negative + positive) / 2, cross: (negative - positive) / 2 };
}
