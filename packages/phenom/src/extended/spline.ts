import { chebyshevBasis } from '@modemix/core/math';
import type { EtaRange, Knots, SplineTable } from './coefficients.js';

/** Maps x to a position counted in knot intervals, so that no search is needed. */
export class KnotAxis {
  readonly min: number;
  readonly max: number;
  readonly intervals: number;
  private readonly perLog: number;
  private readonly perStep: number;
  private readonly start: number;

  constructor({ min, max, knee, intervals }: Knots) {
    this.min = min;
    this.max = max;
    this.intervals = intervals;
    this.perLog = intervals / (Math.log(max / min) + (max - min) / knee);
    this.perStep = this.perLog / knee;
    this.start = this.perLog * Math.log(min) + this.perStep * min;
  }

  position(x: number, logX: number): number {
    return this.perLog * logX + this.perStep * x - this.start;
  }

  /** d position / d ln x. */
  density(x: number): number {
    return this.perLog + this.perStep * x;
  }
}

/** A uniform cubic B-spline at a position from 0 to `controls.length` − 3. */
export function splineValue(controls: readonly number[], position: number): number {
  const k = Math.min(position | 0, controls.length - 4);
  const t = position - k;
  const a = controls[k];
  const b = controls[k + 1];
  const c = controls[k + 2];
  const d = controls[k + 3];
  return (
    (a + 4 * b + c + t * (3 * (c - a) + t * (3 * (a - 2 * b + c) + t * (d - a + 3 * (b - c))))) * (1 / 6)
  );
}

/** Its derivative at a knot. */
export function splineSlope(controls: readonly number[], knot: number): number {
  return (controls[knot + 2] - controls[knot]) / 2;
}

/** Chebyshev polynomials in √η. They diverge outside the range, so there they go on as straight lines in η. */
export function etaBasis({ min, max }: EtaRange, count: number, eta: number): number[] {
  const inside = Math.min(Math.max(eta, min), max);
  const halfWidth = (Math.sqrt(max) - Math.sqrt(min)) / 2;
  const basis = chebyshevBasis(count, (Math.sqrt(inside) - Math.sqrt(min)) / halfWidth - 1);
  if (inside === eta) return basis;
  const overshoot = Math.abs(eta - inside) / (2 * Math.sqrt(inside) * halfWidth);
  return basis.map((value, k) => value * (1 + k * k * overshoot));
}

/** The control points of one binary's spline. */
export function controlPoints(table: SplineTable, basis: readonly number[]): number[] {
  const controls: number[] = [];
  for (const row of table) {
    let sum = 0;
    for (let k = 0; k < basis.length; k++) sum += row[k] * basis[k];
    controls.push(sum);
  }
  return controls;
}
