import { modeLabel, type ComplexArray, type ModeSeries, type TemplateMatch } from '@modemix/core';
import { complexZeros, dot, turn } from '../spectra.js';
import { combine, createBasis, modeFactors, project } from '../template/orientation.js';

export interface ModeSnr {
  /** Its own SNR as a part of the best template. */
  readonly snr: number;
  /** The data, less the template's other modes, filtered with it: `snr` ± 1 if the template is right. */
  readonly measured: number;
}

export interface BestFit {
  readonly snr: number;
  readonly modes: Record<string, ModeSnr>;
  /** The best template, in the units of the data. */
  readonly spectrum: ComplexArray;
}

/** `data` and the template are whitened and on one grid, and `dot` over `variance` is their inner product. */
export function bestFit(
  data: ComplexArray,
  { frequencies, modes }: ModeSeries,
  { inclination, azimuth, polarisation, timeShift }: TemplateMatch & { readonly inclination: number },
  variance: number,
): BestFit {
  const count = frequencies.length;
  const slope = -2 * Math.PI * frequencies[1] * timeShift;
  const basis = createBasis(modes.map((mode) => ({ ...mode, ...turn(mode, 0, slope, complexZeros(count)) })));
  const shape = modeFactors(project(basis, inclination), azimuth, polarisation);
  const unscaled = combine(basis, shape, count);
  const amplitude = dot(data, unscaled).re / dot(unscaled, unscaled).re;
  const factors = shape.map(({ re, im }) => ({ re: amplitude * re, im: amplitude * im }));
  const spectrum = combine(basis, factors, count);

  const product = (a: ComplexArray, b: ComplexArray) => dot(a, b).re / variance;
  const entries = modes.map((mode, index): [string, ModeSnr] => {
    const part = combine(
      basis,
      factors.map((it, k) => (k === index ? it : { re: 0, im: 0 })),
      count,
    );
    const snr = Math.sqrt(product(part, part));
    const measured = snr === 0 ? 0 : snr + (product(data, part) - product(spectrum, part)) / snr;
    return [modeLabel(mode), { snr, measured }];
  });
  return { snr: Math.sqrt(product(spectrum, spectrum)), modes: Object.fromEntries(entries), spectrum };
}
