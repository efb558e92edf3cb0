import type { Complex } from '@modemix/core';
import { complex } from '@modemix/core/math';
import { amplitudeCorrection } from '../post-newtonian/amplitude.js';
import { logDerivative, seriesValue } from '../post-newtonian/series.js';
import type { Setting } from '../setting.js';

const { add, conjugate, scale, subtract } = complex;

/** Beyond v⁵ the series have logarithms, and are too small to matter below the fitted band. */
const HIGHEST_ORDER = 5;

/** The spline's lower end: its velocity, its value and its derivative with respect to ln v. */
export interface BandEdge {
  readonly velocity: number;
  readonly value: Complex;
  readonly logSlope: Complex;
}

/**
 * The envelope below the fitted band, as a function of v: the post-Newtonian series, plus a v⁴ and a v⁵ term
 * that meet the spline in value and slope.
 */
export function earlyEnvelope({ definition, binary }: Setting, edge: BandEdge): (v: number) => Complex {
  const order = Math.min(HIGHEST_ORDER, Math.max(...definition.series.map((term) => term.order)));
  const series = amplitudeCorrection(definition, binary.eta, order);
  // The series is that of h_ℓm, whose conjugate H_ℓm transforms.
  const gap = subtract(edge.value, conjugate(seriesValue(series, edge.velocity)));
  const slopeGap = subtract(edge.logSlope, conjugate(seriesValue(logDerivative(series), edge.velocity)));
  const fifth = subtract(slopeGap, scale(gap, 4));
  const fourth = subtract(gap, fifth);
  return (v) => {
    const ratio = v / edge.velocity;
    const bridge = scale(add(fourth, scale(fifth, ratio)), ratio * ratio * ratio * ratio);
    return add(conjugate(seriesValue(series, v)), bridge);
  };
}
