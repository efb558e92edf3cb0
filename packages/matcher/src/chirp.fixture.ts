import { polarisationWeights } from '@modemix/core/math';
import { expect } from 'vitest';

export const toyNoise = {
  name: 'toy',
  fMin: 9,
  fMax: 4096,
  psd: (frequencies) =>
    frequencies.map((f) => (f < 9 || f > 4096 ? Infinity : 1e-47 * ((45 / f) ** 4 + 1 + (f / 400) ** 2))),
};

export const gridTo = (fMax, deltaF, fMin = 0) =>
  new Float64Array(Math.round((fMax - fMin) / deltaF) + 1).map((_, k) => fMin + k * deltaF);

export function seriesOf(frequencies, amplitude, phase) {
  const part = (trig) => frequencies.map((f) => (f < 10 ? 0 : amplitude(f) * trig(phase(f))));
  return { frequencies, re: part(Math.cos), im: part(Math.sin) };
}

/** A leading-order chirp of harmonic m that fades above m/2 times `fRing`. */
export function toyMode(frequencies, { l = 2, m = 2, size = 1, fRing = 250, cycles = 3, offset = 0 } = {}) {
  const amplitude = (f) => (1e-21 * size * f ** (-7 / 6)) / (1 + ((2 * f) / (m * fRing)) ** 8);
  const phase = (f) => offset - (m / 2) * cycles * ((2 * f) / (m * fRing)) ** (-5 / 3);
  return { l, m, ...seriesOf(frequencies, amplitude, phase) };
}

const TOY_MODES = [
  { l: 2, m: 2, size: 1 },
  { l: 2, m: 1, size: 0.15, offset: -1.6 },
  { l: 3, m: 3, size: 0.4, offset: -1.6 },
  { l: 3, m: 2, size: 0.06, offset: 3 },
  { l: 4, m: 4, size: 0.2, offset: 3 },
  { l: 5, m: 5, size: 0.1, offset: 1.6 },
];

export const toyModes = (frequencies, options = {}, count = TOY_MODES.length) => ({
  frequencies,
  modes: TOY_MODES.slice(0, count).map((mode) => toyMode(frequencies, { ...mode, ...options })),
});

export function shifted({ frequencies, re, im }, { timeShift = 0, phaseShift = 0 }) {
  const angle = (k) => phaseShift - 2 * Math.PI * frequencies[k] * timeShift;
  return {
    frequencies,
    re: re.map((x, k) => x * Math.cos(angle(k)) - im[k] * Math.sin(angle(k))),
    im: re.map((x, k) => x * Math.sin(angle(k)) + im[k] * Math.cos(angle(k))),
  };
}

/** h₊ cos 2ψ + h× sin 2ψ, summed bin by bin. */
export function observed(
  { frequencies, modes },
  { inclination, azimuth = 0, polarisation = 0, timeShift = 0 },
) {
  const sum = { frequencies, re: frequencies.map(() => 0), im: frequencies.map(() => 0) };
  for (const { l, m, re, im } of modes) {
    const { plus, cross } = polarisationWeights(l, m, inclination);
    const [x, y] = [plus * Math.cos(2 * polarisation), cross * Math.sin(2 * polarisation)];
    const size = Math.hypot(x, y);
    const turned = shifted(
      { frequencies, re, im },
      { timeShift, phaseShift: Math.atan2(y, x) - m * azimuth },
    );
    turned.re.forEach((value, k) => (sum.re[k] += size * value));
    turned.im.forEach((value, k) => (sum.im[k] += size * value));
  }
  return sum;
}

export const failsWith = (code, message = /./) =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });
