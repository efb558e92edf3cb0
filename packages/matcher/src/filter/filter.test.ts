import { strainOf } from '@modemix/test-support';
import { describe, expect, it } from 'vitest';
import { failsWith, gridTo, observed, toyModes, toyNoise as noise } from '../chirp.fixture.js';
import { estimateNoise, matchedFilter, snr, whitenStrain } from '../index.js';

const EPOCH = 1e9;
const frequencies = gridTo(512, 1 / 64);
const shape = { fRing: 120, cycles: 0.6 };
const template = (at) => toyModes(at, shape).modes;
const modes = toyModes(frequencies, shape);
const mean = (values) => values.reduce((sum, it) => sum + it, 0) / values.length;
const optimalSnr = (series) => snr(series, { noise, fMin: 20, fMax: 409.6 }).snr;

/** The signal of `only` these modes, scaled so that all together have the SNR `loudness`. */
function signalOf({ loudness, time = 30, inclination = 1, only = modes.modes }) {
  const view = { inclination, azimuth: 0.7, polarisation: 0.3, timeShift: time };
  const scale = loudness / optimalSnr(observed(modes, view));
  const { re, im } = observed({ frequencies, modes: only }, view);
  return { frequencies, re: re.map((it) => it * scale), im: im.map((it) => it * scale) };
}

const inject = ({ seed, ...signal }) => strainOf(signalOf(signal), { noise, seed, epoch: EPOCH });
const pureNoise = inject({ loudness: 0, seed: 1 });

describe('estimateNoise', () => {
  const at = gridTo(400, 0.25, 20);
  const level = (strain, options) => {
    const truth = noise.psd(at);
    return mean(
      estimateNoise(strain, options)
        .psd(at)
        .map((it, k) => it / truth[k]),
    );
  };

  it.each([1, 4, 16])('is unbiased with segments of %s s', (segmentDuration) => {
    expect(Math.abs(level(pureNoise, { segmentDuration }) - 1)).toBeLessThan(0.03);
  });

  it('hardly notices a glitch or an offset', () => {
    const samples = pureNoise.samples.map((it, j) => it + 1e-18 + (j === 30_000 ? 1e-17 : 0));
    expect(level({ ...pureNoise, samples })).toBeLessThan(1.15);
  });
});

describe('whitenStrain', () => {
  it('gives unit variance, and leaves out half a segment at each end', () => {
    const { epoch, deltaT, samples } = whitenStrain(pureNoise, { noise });
    expect([epoch - EPOCH, samples.length * deltaT]).toEqual([2, 60]);
    expect(Math.abs(mean(samples.map((it) => it * it)) - 1)).toBeLessThan(0.02);
  });

  it('gives unit variance also with noise estimated from few segments', () => {
    const { samples } = whitenStrain(pureNoise, { segmentDuration: 8 });
    expect(Math.abs(mean(samples.map((it) => it * it)) - 1)).toBeLessThan(0.02);
  });

  it('does not depend on where the strain is cut', () => {
    const options = { noise, segmentDuration: 2 };
    const cut = { ...pureNoise, samples: pureNoise.samples.subarray(777, 50_001) };
    const whole = whitenStrain(pureNoise, options).samples;
    const error = whitenStrain(cut, options).samples.map((it, j) => Math.abs(it - whole[j + 777]));
    expect(error.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-5);
  });
});

describe('matchedFilter', () => {
  it.each([4.6234, 30.00037, 61.5])('recovers the optimal SNR of a signal at %s s', (time) => {
    const found = matchedFilter(inject({ loudness: 20, time }), template, { noise, inclination: 1 });
    expect(found.snr).toBeCloseTo(20, 1);
    expect(found.gpsTime - EPOCH).toBeCloseTo(time, 5);
    expect(found.notes).toEqual([]);
    for (const mode of modes.modes) {
      const expected = optimalSnr(signalOf({ loudness: 20, only: [mode] }));
      expect(found.modes[`${mode.l}${mode.m}`].snr / expected).toBeCloseTo(1, 1);
      expect(found.modes[`${mode.l}${mode.m}`].measured / expected).toBeCloseTo(1, 1);
    }
  });

  it('finds a signal in noise that it estimates, and overlays it', () => {
    const found = matchedFilter(inject({ loudness: 30, inclination: 0, seed: 2 }), template);
    expect(Math.abs(found.snr - 30)).toBeLessThan(3);
    expect(Math.abs(found.gpsTime - EPOCH - 30)).toBeLessThan(2e-3);
    expect(found.modes['33']).toEqual({ snr: 0, measured: 0 });

    const { data, template: best } = found.whitened;
    const peak = Math.round((found.gpsTime - data.epoch) / data.deltaT);
    const residual = data.samples.map((it, j) => it - best.samples[j]);
    const power = (samples) => mean(samples.map((it) => it * it));
    expect(Math.abs(power(residual) - 1)).toBeLessThan(0.15);
    expect(power(data.samples.subarray(peak - 100, peak))).toBeGreaterThan(10);
    expect(power(residual.subarray(peak - 100, peak))).toBeLessThan(2);
  });

  it('finds nothing in noise, although its ends do not meet', () => {
    const drifting = pureNoise.samples.map((it, j) => it + 1e-18 * Math.sin(j / 700));
    const found = matchedFilter({ ...pureNoise, samples: drifting }, template, { noise });
    expect(found.snr).toBeGreaterThan(3.5);
    expect(found.snr).toBeLessThan(5.5);
    expect(found.span).toEqual({ start: EPOCH + 2, end: EPOCH + 62 });
  });

  it('says so when the signal runs past the usable strain', () => {
    const found = matchedFilter(inject({ loudness: 20, time: 62.1 }), template, { noise, inclination: 1 });
    expect(found.snr).toBeLessThan(19);
    expect(found.notes).toEqual([expect.stringContaining('beyond the usable strain')]);
  });

  const changed = (samples) => ({ ...pureNoise, samples });
  const long = (at) => toyModes(at, { ...shape, cycles: 600 }).modes;
  const only33 = (at) => template(at).filter(({ m }) => m === 3);
  it.each([
    [
      'a second of NaN',
      changed(pureNoise.samples.slice().fill(NaN, 10_240, 11_264)),
      template,
      {},
      'INVALID_VALUE',
      /1000000010 to 1000000011/,
    ],
    ['zeros', changed(new Float64Array(8192)), template, {}, 'INSUFFICIENT_DATA', /constant/],
    [
      'a constant',
      changed(new Float64Array(8192).fill(1e-20)),
      template,
      {},
      'INSUFFICIENT_DATA',
      /constant/,
    ],
    [
      'a few samples',
      changed(pureNoise.samples.slice(0, 100)),
      template,
      {},
      'INSUFFICIENT_DATA',
      /at least 0.5 s/,
    ],
    ['a template longer than the strain', pureNoise, long, {}, 'INSUFFICIENT_DATA', /higher fMin/],
    ['a cutoff above the band', pureNoise, template, { fMin: 600 }, 'INVALID_VALUE', /409.6 Hz/],
    ['33 face-on', pureNoise, only33, {}, 'ZERO_WAVEFORM', /face-on/],
    ['a misspelt option', pureNoise, template, { fmin: 30 }, 'UNKNOWN_KEY', /fmin/],
  ])('refuses %s', (_, strain, given, options, code, message) => {
    expect(() => matchedFilter(strain, given, options)).toThrow(failsWith(code, message));
  });
});
