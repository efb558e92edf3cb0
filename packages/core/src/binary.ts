import { requirePositive } from './checks.js';

/** A nonspinning binary of unit total mass. Body 1 is the heavier. */
export interface Binary {
  /** m₁/m₂, at least 1. */
  readonly massRatio: number;
  /** m₁m₂/M², at most ¼. */
  readonly eta: number;
  /** (m₁ − m₂)/M, exactly 0 for equal masses. */
  readonly delta: number;
}

/** A ratio below 1 is read as its inverse. */
export function binaryOf(massRatio: number): Binary {
  const ratio = requirePositive('massRatio', massRatio);
  const q = ratio < 1 ? 1 / ratio : ratio;
  return { massRatio: q, eta: Math.min(0.25, q / (1 + q) ** 2), delta: (q - 1) / (q + 1) };
}
