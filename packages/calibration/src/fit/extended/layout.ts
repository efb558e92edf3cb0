import type { EtaRange, Knots } from '@modemix/phenom/forms';
import { distinctEtas, type ModeData } from '../mode-data.js';

/** A constant and a slope in η at the very least. */
export const FEWEST_MASS_RATIOS = 2;

const MOST_ETA_TERMS = 10;

/** `spacing` is in ln x + x/knee. */
export function knotsBetween(min: number, max: number, knee: number, spacing: number): Knots {
  return { min, max, knee, intervals: Math.ceil((Math.log(max / min) + (max - min) / knee) / spacing) };
}

export function etaRangeOf(data: readonly ModeData[]): EtaRange {
  const etas = data.map((it) => it.eta);
  return { min: Math.min(...etas), max: Math.max(...etas) };
}

/** About half as many terms as mass ratios, so that the series smooths rather than interpolates. */
export function etaTermsFor(data: readonly ModeData[]): number {
  return Math.min(MOST_ETA_TERMS, Math.floor(distinctEtas(data) / 2) + 1);
}
