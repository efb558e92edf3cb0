import type { FrequencyPowers } from '@modemix/core';
import { orbitalVelocity } from '../definition.js';
import { postNewtonianPhase, type PhaseSeries } from '../post-newtonian/phase.js';
import type { CarrierCoefficients } from './coefficients.js';
import { controlPoints, etaBasis, KnotAxis, splineSlope, splineValue } from './spline.js';

const LOG_PI = Math.log(Math.PI);

/**
 * Φ without its ringdown pole: the 4.5PN phase plus a spline. Below the knots the residual is a straight line,
 * which only shifts time and phase; above them the whole phase is. Its knots are in Mf, not in f/f₂₂₀, so that
 * it still cancels the diverging series when the remnant or QNM plugin is swapped.
 */
export class Carrier {
  readonly axis: KnotAxis;
  private readonly postNewtonian: PhaseSeries;
  private readonly controls: readonly number[];
  private readonly lowValue: number;
  private readonly lowSlope: number;
  private readonly highValue: number;
  private readonly highSlope: number;

  constructor({ etaRange, knots, residual }: CarrierCoefficients, eta: number) {
    const axis = (this.axis = new KnotAxis(knots));
    const basis = etaBasis(etaRange, residual[0].length, eta).map((it) => it / eta);
    const controls = (this.controls = controlPoints(residual, basis));
    this.postNewtonian = postNewtonianPhase(eta, 2, 9);

    const { min, max, intervals } = axis;
    this.lowValue = splineValue(controls, 0);
    this.lowSlope = (splineSlope(controls, 0) * axis.density(min)) / min;
    const v = orbitalVelocity(2, max);
    this.highValue = this.postNewtonian.at(v, Math.log(v)) + splineValue(controls, intervals);
    this.highSlope =
      (this.postNewtonian.logSlope(v) + splineSlope(controls, intervals) * axis.density(max)) / max;
  }

  /** At the frequency `Mf` of the 22 mode, given with its logarithm and v = (π Mf)^⅓. */
  at(Mf: number, logMf: number, v: number): number {
    const { axis } = this;
    if (Mf >= axis.max) return this.highValue + this.highSlope * (Mf - axis.max);
    const residual =
      Mf < axis.min
        ? this.lowValue + this.lowSlope * (Mf - axis.min)
        : splineValue(this.controls, axis.position(Mf, logMf));
    return this.postNewtonian.at(v, (LOG_PI + logMf) * (1 / 3)) + residual;
  }

  /**
   * Writes offset + (m/2)·`at`(2Mf/m), the phase of a mode with index m. This is the hottest loop of a waveform.
   * The series is written out on local variables, because V8 would check each array entry at every frequency.
   */
  writeModePhase(
    m: number,
    offset: number,
    Mf: Float64Array,
    powers: FrequencyPowers,
    phase: Float64Array,
  ): void {
    const { cubeRoot, log } = powers;
    const { axis, controls, lowSlope, highValue, highSlope } = this;
    const { plain: a, log: b, logSquared } = this.postNewtonian;
    // prettier-ignore
    const a0 = a[0], a2 = a[2], a3 = a[3], a4 = a[4], a5 = a[5], a6 = a[6], a7 = a[7], a8 = a[8], a9 = a[9];
    // prettier-ignore
    const b5 = b[5], b6 = b[6], b8 = b[8], b9 = b[9];
    const halfM = m / 2;
    const logHalfM = Math.log(halfM);
    const velocityScale = orbitalVelocity(m, 1);
    const logVelocityScale = (LOG_PI - logHalfM) / 3;
    const { min, max, perLog } = axis;
    const perStep = axis.perStep / halfM;
    const start = axis.start + perLog * logHalfM;
    const lowEdge = halfM * min;
    const highEdge = halfM * max;

    for (let i = 0; i < Mf.length; i++) {
      const f = Mf[i];
      if (f >= highEdge) {
        phase[i] = offset + halfM * highValue + highSlope * (f - highEdge);
        continue;
      }
      const logF = log[i];
      let residual = splineValue(controls, f < lowEdge ? 0 : perLog * logF + perStep * f - start);
      if (f < lowEdge) residual += lowSlope * (f / halfM - min);
      const v = velocityScale * cubeRoot[i];
      const logV = logVelocityScale + logF * (1 / 3);
      const v2 = v * v;
      const v3 = v2 * v;
      const falling = (a0 + v2 * a2 + v3 * (a3 + v * a4)) / (v3 * v2);
      const rising = a5 + v * a6 + v2 * (a7 + v * a8 + v2 * a9);
      const logs = b5 + v * b6 + v3 * (b8 + v * b9 + logV * logSquared);
      phase[i] = offset + halfM * (falling + (rising + logV * logs + residual));
    }
  }
}
