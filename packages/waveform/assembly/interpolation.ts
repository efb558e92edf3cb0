// Polynomials of degree 7 on −1 ≤ x ≤ 1, from their values at eight nodes.

import { add, address, both, get, getBoth, getPair, mul, set, setPair, sub, total } from './lanes';

export const NODES = 8;

/** −cos(πk/7). They include both ends, so that no step in a function can hide between two intervals. */
export const CHEBYSHEV_NODES = memory.data<f64>([
  -1, -0.9009688679024191, -0.6234898018587335, -0.2225209339563144, 0.2225209339563144, 0.6234898018587335,
  0.9009688679024191, 1,
]);
export const EVEN_NODES = memory.data<f64>([-1, -5.0 / 7, -3.0 / 7, -1.0 / 7, 1.0 / 7, 3.0 / 7, 5.0 / 7, 1]);

/** Row k holds the coefficients of the polynomial that is 1 at node k and 0 at the others. */
function lagrangeBasis(nodes: usize, basis: usize): usize {
  for (let k = 0; k < NODES; k++) {
    const row = address(basis, k * NODES);
    set(row, 0, 1);
    for (let other = 0; other < NODES; other++) {
      if (other === k) continue;
      const root = get(nodes, other);
      for (let power = NODES - 1; power >= 0; power--) {
        const shifted = power > 0 ? get(row, power - 1) : 0;
        set(row, power, (shifted - root * get(row, power)) / (get(nodes, k) - root));
      }
    }
  }
  return basis;
}

export const CHEBYSHEV_BASIS = lagrangeBasis(CHEBYSHEV_NODES, memory.data(8 * NODES * NODES, 16));
export const EVEN_BASIS = lagrangeBasis(EVEN_NODES, memory.data(8 * NODES * NODES, 16));

export function interpolate(basis: usize, values: usize, coefficients: usize): void {
  // A phase can be 10⁹ radians. Taking out the first value keeps it from swamping the rest.
  const first = getBoth(values, 0);
  let c01 = f64x2.replace_lane(first, 1, 0);
  let c23 = both(0);
  let c45 = c23;
  let c67 = c23;
  for (let k = 1; k < NODES; k++) {
    const value = sub(getBoth(values, k), first);
    const row = address(basis, k * NODES);
    c01 = add(c01, mul(value, getPair(row, 0)));
    c23 = add(c23, mul(value, getPair(row, 2)));
    c45 = add(c45, mul(value, getPair(row, 4)));
    c67 = add(c67, mul(value, getPair(row, 6)));
  }
  setPair(coefficients, 0, c01);
  setPair(coefficients, 2, c23);
  setPair(coefficients, 4, c45);
  setPair(coefficients, 6, c67);
}

/** Σ weight·|value| over eight entries. */
export function weightedSize(weights: usize, values: usize): f64 {
  return total(
    add(
      add(weightedPair(weights, values, 0), weightedPair(weights, values, 2)),
      add(weightedPair(weights, values, 4), weightedPair(weights, values, 6)),
    ),
  );
}

function weightedPair(weights: usize, values: usize, index: i32): v128 {
  return mul(getPair(weights, index), f64x2.abs(getPair(values, index)));
}

const MEAN = memory.data<f64>([0.125, 0.125, 0.125, 0.125, 0.125, 0.125, 0.125, 0.125]);

export function meanSize(values: usize): f64 {
  return weightedSize(MEAN, values);
}

/** Turns aₖ into about the Chebyshev coefficient cₖ = aₖ/2^(k − 1), with even orders counted at a quarter. */
const TO_CHEBYSHEV = memory.data<f64>([0, 0, 0.25 / 2, 1.0 / 4, 0.25 / 8, 1.0 / 16, 0.25 / 32, 1.0 / 64]);

/** The size of orders `index` and `index` + 1. Either alone can vanish by symmetry. */
function orders(coefficients: usize, index: i32): f64 {
  return total(weightedPair(TO_CHEBYSHEV, coefficients, index));
}

/**
 * An estimate of the error of an interpolant: its last two orders. Those of a rough function, such as a
 * spline, can both be small by chance, so what the lower orders predict for them is added.
 */
export function tail(coefficients: usize): f64 {
  const low = orders(coefficients, 2);
  const middle = orders(coefficients, 4);
  const decay = middle < 0.3 * low ? middle / low : 0.3;
  return orders(coefficients, 6) + middle * (0.002 + 0.5 * decay);
}

/** By how much an interval must shrink, if its error is `excess` times too large and goes as width⁸. */
export function shrinkage(excess: f64): f64 {
  return sqrt(sqrt(sqrt(excess)));
}
