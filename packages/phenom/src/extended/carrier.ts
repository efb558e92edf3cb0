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
}
