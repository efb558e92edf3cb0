import { binaryOf, modeToken, SOLAR_MASS_IN_SECONDS, type ComplexArray } from '@modemix/core';
import { smoothStep } from '@modemix/core/math';
import FFT from 'fft.js';
import type { FrequencyDomainWaveform, Model } from 'modemix';
import { rememberLast } from './remember.js';
import type { Scene } from './session.js';

export type Binary = Pick<Scene, 'source' | 'massRatio'>;

/** Each mode fades in between these multiples of the time that is wanted before the peak. */
const FADE = { from: 10, to: 2 };
/** The period of the transform, in the same unit. */
const PERIOD = 14;

const transformOf = rememberLast((size: number) => new FFT(size));

/** The total mass, in seconds. */
export const timeUnitOf = ({ source }: Binary) => (source.mass1 + source.mass2) * SOLAR_MASS_IN_SECONDS;

export const modeOf = (model: Model, label: string) => model.container.resolve(modeToken(label));

/** In Hz. */
export function cutoffOf(model: Model, binary: Binary): number {
  const cutoffs = model.modeLabels.map(
    (label) => modeOf(model, label).forBinary(binaryOf(binary.massRatio)).cutoff,
  );
  return Math.max(...cutoffs) / timeUnitOf(binary);
}

/** In Hz, at leading order, `seconds` before the peak. */
function orbitalFrequency(binary: Binary, seconds: number): number {
  const timeUnit = timeUnitOf(binary);
  return (
    ((5 * timeUnit) / (256 * binaryOf(binary.massRatio).eta * seconds)) ** (3 / 8) / (2 * Math.PI * timeUnit)
  );
}

export interface Stretch {
  /** In samples, around t = 0. */
  readonly before: number;
  readonly after: number;
  readonly deltaT: number;
}

/**
 * The end of h₊(t) as the real part of an analytic signal. `timeDomain` starts all modes at one frequency,
 * which for a light binary takes minutes of signal. Here they start at one time, so the cost is fixed.
 */
export function chirp(model: Model, binary: Binary, { before, after, deltaT }: Stretch): ComplexArray {
  const size = 2 ** Math.ceil(Math.log2(PERIOD * before + after));
  const deltaF = 1 / (size * deltaT);
  const [from, to] = [FADE.from, FADE.to].map((multiple) =>
    orbitalFrequency(binary, multiple * before * deltaT),
  );
  const spectrum = new Float64Array(2 * size);
  let mode: FrequencyDomainWaveform | undefined;
  for (const label of model.modeLabels) {
    const { m } = modeOf(model, label);
    const grid = { fMin: m * from, fMax: (size / 2) * deltaF, deltaF };
    mode = model.select([label]).frequencyDomain(binary.source, grid, mode);
    const { re, im } = mode.plus;
    for (let k = 0; k < re.length; k++) {
      const weight = (2 / deltaT) * smoothStep(((k * deltaF) / m - from) / (to - from));
      spectrum[2 * k] += weight * re[k];
      spectrum[2 * k + 1] += weight * im[k];
    }
  }
  const series = new Float64Array(2 * size);
  transformOf(size).inverseTransform(series, spectrum);
  const part = (offset: number) =>
    new Float64Array(before + after).map((_, j) => series[2 * ((j - before) & (size - 1)) + offset]);
  return { re: part(0), im: part(1) };
}
