import { describe, expect, it } from 'vitest';
import { failsWith, gridTo, observed, toyMode, toyModes, toyNoise as noise } from '../chirp.fixture.js';
import { createMatcher, prepareTemplate } from '../index.js';

const weighting = { noise, fMin: 20 };
const matcher = createMatcher();
const product = (a, b) => matcher.innerProduct(a, b, weighting).value;
const overlap = (a, b) => product(a, b) / Math.sqrt(product(a, a) * product(b, b));

describe('the match of a template with higher modes', () => {
  const template = toyModes(gridTo(1024, 0.25));
  const prepared = prepareTemplate(template, weighting);

  it.each([
    { inclination: 1, azimuth: 2.2, polarisation: 0.4, timeShift: 0.01234 },
    { inclination: 2.6, azimuth: -1, polarisation: -1.2, timeShift: -1.7 },
    { inclination: 1.5, azimuth: 0.3, polarisation: 0.7, timeShift: 0 },
  ])('recovers %o', (truth) => {
    const result = prepared.match(observed(template, truth), { inclination: truth.inclination });
    expect(Math.abs(1 - result.match)).toBeLessThan(1e-8);
    expect(result.timeShift).toBeCloseTo(truth.timeShift, 6);
    expect(result.azimuth).toBeCloseTo(truth.azimuth, 3);
    expect(result.polarisation).toBeCloseTo(truth.polarisation, 3);
  });

  it('is the plain match for a template of one mode', () => {
    const signal = observed(toyModes(template.frequencies, { cycles: 3.03 }), { inclination: 1, azimuth: 1 });
    const alone = prepareTemplate(toyModes(template.frequencies, {}, 1), weighting);
    const expected = matcher.match(signal, template.modes[0], weighting).match;
    for (const inclination of [0, 1, Math.PI / 2, Math.PI]) {
      expect(alone.match(signal, { inclination }).match).toBeCloseTo(expected, 7);
    }
  });

  it('reports the overlap that its shifts give, and no other shifts give more', () => {
    const frequencies = gridTo(256, 1);
    const heavy = toyModes(frequencies, { fRing: 50, cycles: 1 }, 4);
    const other = toyModes(frequencies, { fRing: 47, cycles: 1.4 });
    for (const inclination of [0.8, Math.PI / 2]) {
      const signal = observed(other, { inclination, azimuth: 2, polarisation: 0.3 });
      const result = prepareTemplate(heavy, weighting).match(signal, { inclination });
      expect(overlap(signal, observed(heavy, { ...result, inclination }))).toBeCloseTo(result.match, 7);

      let highest = 0;
      for (let timeShift = -0.03; timeShift < 0.03; timeShift += 0.001) {
        for (let azimuth = 0; azimuth < 2 * Math.PI; azimuth += 0.2) {
          const at = (polarisation) => observed(heavy, { inclination, azimuth, polarisation, timeShift });
          const [plus, cross] = [at(0), at(Math.PI / 4)];
          const [x, y, r] = [overlap(signal, plus), overlap(signal, cross), overlap(plus, cross)];
          const square = inclination === 0.8 ? (x * x + y * y - 2 * r * x * y) / (1 - r * r) : x * x;
          highest = Math.max(highest, Math.sqrt(square));
        }
      }
      expect(result.match).toBeGreaterThanOrEqual(highest);
      expect(result.match).toBeLessThan(highest + 5e-3);
    }
  });

  it('refuses a template that is not seen, and a signal that does not cover the band', () => {
    const signal = observed(template, { inclination: 1 });
    const only33 = prepareTemplate({ ...template, modes: [template.modes[2]] }, weighting);
    for (const inclination of [0, Math.PI]) {
      expect(() => only33.match(signal, { inclination })).toThrow(failsWith('ZERO_WAVEFORM', /face-on/));
    }
    const short = toyMode(gridTo(512, 0.25));
    expect(() => prepared.match(short, { inclination: 1 })).toThrow(failsWith('INVALID_VALUE', /1024 Hz/));
    expect(() => prepared.match(signal, {})).toThrow(failsWith('INVALID_VALUE', /inclination/));
  });
});

describe('the mismatch over orientations', () => {
  const frequencies = gridTo(1024, 0.5);
  const signal = toyModes(frequencies);
  const fewer = prepareTemplate(toyModes(frequencies, { cycles: 3.005 }, 4), weighting);

  it('vanishes for the same modes', () => {
    const inclinations = [0, 0.01, 1, 1.56, Math.PI / 2, 2.5];
    for (const { mean, worst } of prepareTemplate(signal, weighting).mismatch(signal, { inclinations })) {
      expect(Math.max(Math.abs(mean), Math.abs(worst))).toBeLessThan(1e-8);
    }
  });

  it('equals the definition, worked out signal by signal', () => {
    const inclination = 1.1;
    let [recovered, available, lowest] = [0, 0, 1];
    for (let index = 0; index < 256; index++) {
      const angles = { azimuth: (Math.PI * index) / 16, polarisation: (Math.PI * (index >> 5)) / 16 };
      const one = observed(signal, { inclination, ...angles });
      const { match } = fewer.match(one, { inclination });
      recovered += match ** 3 * product(one, one) ** 1.5;
      available += product(one, one) ** 1.5;
      lowest = Math.min(lowest, match);
    }
    const [{ mean, worst }] = fewer.mismatch(signal, { inclinations: [inclination] });
    expect(mean).toBeCloseTo(1 - Math.cbrt(recovered / available), 7);
    expect(worst).toBeCloseTo(1 - lowest, 7);
  });

  it('is the same from below the orbit, and for π/2 rounded', () => {
    const results = fewer.mismatch(signal, { inclinations: [0.7, Math.PI - 0.7, Math.PI / 2, 1.5708] });
    expect(results[0].worst).toBeCloseTo(results[1].worst, 8);
    expect(results[2].worst).toBeCloseTo(results[3].worst, 8);
    expect(results[2].worst).toBeGreaterThan(2 * results[0].worst);
  });
});
