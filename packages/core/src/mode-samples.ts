import type { ModeSamples, ModeSpectrum } from './contracts/mode.js';
import type { ComplexArray } from './contracts/series.js';

export function createModeSamples(length: number): ModeSamples {
  return {
    amplitude: new Float64Array(length),
    phase: new Float64Array(length),
    quadrature: new Float64Array(length),
  };
}

/** H_ℓm at any frequencies, zero outside 0 < Mf ≤ cutoff. */
export function modeValues(spectrum: ModeSpectrum, Mf: Float64Array): ComplexArray {
  const inBand = (f: number) => f > 0 && f <= spectrum.cutoff;
  const inside = Mf.filter(inBand);
  const samples = createModeSamples(inside.length);
  if (inside.length > 0) spectrum.evaluate(inside, samples);

  const { amplitude, phase, quadrature } = samples;
  const re = new Float64Array(Mf.length);
  const im = new Float64Array(Mf.length);
  for (let i = 0, k = 0; i < Mf.length; i++) {
    if (!inBand(Mf[i])) continue;
    const cos = Math.cos(phase[k]);
    const sin = Math.sin(phase[k]);
    re[i] = amplitude[k] * cos - quadrature[k] * sin;
    im[i] = amplitude[k] * sin + quadrature[k] * cos;
    k++;
  }
  return { re, im };
}
