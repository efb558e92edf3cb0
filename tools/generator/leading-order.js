// The Newtonian limit of any mode (Damour, Iyer and Nagar 2009, Eqs. 4–7), as exact source text.

/** n·(n − step)·(n − 2·step)·…, as a list of factors. */
const descending = (n, step) => (n < 2 ? [] : [n, ...descending(n - step, step)]);
const twice = (factors) => [...factors, ...factors];

/** The exponent of each prime in Π above / Π below. */
function primeExponents(above, below) {
  const exponents = new Map();
  const count = (factor, sign) => {
    for (let rest = factor, prime = 2; rest > 1; prime++) {
      for (; rest % prime === 0; rest /= prime) exponents.set(prime, (exponents.get(prime) ?? 0) + sign);
    }
  };
  for (const factor of above) count(factor, 1);
  for (const factor of below) count(factor, -1);
  return [...exponents];
}

/** |prefactor|²/π, which is rational. */
function squaredSize(l, m, harmonicL) {
  const isMassMoment = harmonicL === l;
  const above = [
    ...twice(Array(l).fill(m)),
    ...(isMassMoment ? [64, l + 1, l + 2] : [256, 2 * l + 1, l + 2, l * l - m * m]),
    2 * harmonicL + 1,
    ...descending(harmonicL - m, 1),
    ...twice(descending(harmonicL + m - 1, 2)),
  ];
  const below = [
    ...twice(descending(2 * l + 1, 2)),
    ...(isMassMoment ? [l, l - 1] : [2 * l - 1, l + 1, l, l - 1]),
    4,
    ...descending(harmonicL + m, 1),
    ...twice(descending(harmonicL - m, 2)),
  ];
  return primeExponents(above, below);
}

/** [numerator, denominator] of Π prime^part(exponent). */
function fraction(exponents, part) {
  const product = (sign) =>
    exponents.reduce((result, [prime, exponent]) => result * prime ** Math.max(0, sign * part(exponent)), 1);
  return [product(1), product(-1)];
}

/** JavaScript for the real and imaginary parts of a `ModeDefinition`'s prefactor, in terms of `PI`. */
export function prefactorSource({ l, m }) {
  const harmonicL = l - ((l + m) % 2);
  const exponents = squaredSize(l, m, harmonicL);
  const [a, b] = fraction(exponents, (exponent) => Math.trunc(exponent / 2));
  const [c, d] = fraction(exponents, (exponent) => exponent % 2);
  // One sign from the convention, one from m₂ − m₁ = −δ, the harmonic's own, and that of i^harmonicL.
  const flips = 1 + m + (harmonicL - m) / 2 + Math.floor(harmonicL / 2);
  const size = `(${flips % 2 === 0 ? a : -a} / ${b}) * Math.sqrt((${c} * PI) / ${d})`;
  const source = size.replaceAll(' / 1)', ')').replace('(1 * PI)', 'PI');
  return m % 2 === 0 ? { re: source, im: '0' } : { re: '0', im: source };
}

/** The coefficients of 1, η, η² and so on in m₁ⁿ + m₂ⁿ for even m, or (m₁ⁿ − m₂ⁿ)/δ for odd m. */
export function massPolynomial({ l, m }) {
  const n = l + ((l + m) % 2) - 1;
  // Both obey Pₖ₊₁ = Pₖ − η Pₖ₋₁, as m₁ + m₂ = 1 and m₁m₂ = η.
  let [previous, current] = [m % 2 === 0 ? [2] : [], [1]];
  for (let k = 1; k < n; k++) {
    const next = [0, ...previous].map((term, power) => (current[power] ?? 0) - term);
    [previous, current] = [current, next];
  }
  return current;
}
