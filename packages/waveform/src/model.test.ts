import { MEGAPARSEC_IN_METRES, SOLAR_MASS_IN_METRES, SOLAR_MASS_IN_SECONDS } from '@modemix/core';
import { describe, expect, test } from 'vitest';
import { composeModel } from './index.js';
import { chirp, distance, errorOf, grid, source, toyPlugin, toyPreset } from './toy-modes.fixture.js';

const isZero = ({ plus, cross }) =>
  [plus.re, plus.im, cross.re, cross.im].every((it) => it.every((x) => x === 0));
const turned = ({ re, im }, angle) => ({
  re: re.map((x, i) => x * Math.cos(angle) - im[i] * Math.sin(angle)),
  im: re.map((x, i) => x * Math.sin(angle) + im[i] * Math.cos(angle)),
});

describe.each(['vector', 'direct'])('on the %s kernel', (kernel) => {
  const model = composeModel({ preset: toyPreset, kernel });
  const waveform = (changes, modes = model.modeLabels) =>
    model.select(modes).frequencyDomain({ ...source, ...changes }, grid);

  test('the 22 mode has the textbook amplitude, and its phase at fRef is set by `phase`', () => {
    const h = waveform({ fRef: 30 }, '22');
    const chirpMass = (36 * 9) ** 0.6 / 45 ** 0.2;
    const amplitude =
      (((Math.sqrt(5 / 24) * Math.PI ** (-2 / 3) * SOLAR_MASS_IN_METRES) / SOLAR_MASS_IN_SECONDS) *
        (chirpMass * SOLAR_MASS_IN_SECONDS) ** (5 / 6) *
        30 ** (-7 / 6)) /
      (400 * MEGAPARSEC_IN_METRES);
    const angle = Math.PI / 4 + 2 * 0.9 - Math.PI;
    expect(h.plus.re[120] / amplitude).toBeCloseTo(((1 + Math.cos(1) ** 2) / 2) * Math.cos(angle), 4);
    expect(h.plus.im[120] / amplitude).toBeCloseTo(((1 + Math.cos(1) ** 2) / 2) * Math.sin(angle), 4);
    expect(h.cross.re[120] / amplitude).toBeCloseTo(Math.cos(1) * Math.sin(angle), 4);
    expect(h.cross.im[120] / amplitude).toBeCloseTo(-Math.cos(1) * Math.cos(angle), 4);
  });

  test.each(model.modeLabels)('mode %s turns by m times the phase', (label) => {
    const expected = turned(waveform({ phase: 0 }, label).plus, Number(label[1]) * 0.9);
    expect(distance(waveform({ phase: 0.9 }, label).plus, expected)).toBeLessThan(1e-9);
  });

  test('2π of phase changes nothing', () => {
    expect(distance(waveform({ phase: 0.9 + 2 * Math.PI }).plus, waveform({}).plus)).toBeLessThan(1e-24);
  });

  test('swapped masses are the binary turned by π', () => {
    const swapped = waveform({ mass1: 9, mass2: 36 }).plus;
    expect(distance(swapped, waveform({ phase: 0.9 + Math.PI }).plus)).toBeLessThan(1e-24);
    expect(distance(swapped, waveform({}).plus)).toBeGreaterThan(1e-3);
  });

  test('single modes add up to the whole, also without 22 among them', () => {
    const parts = model.modeLabels.map((label) => waveform({}, label).cross);
    const sum = (key) => parts[0][key].map((_, i) => parts.reduce((total, part) => total + part[key][i], 0));
    expect(distance({ re: sum('re'), im: sum('im') }, waveform({}).cross)).toBeLessThan(1e-9);
  });

  test.each([0, Math.PI])('only m = 2 is seen at inclination %d', (inclination) => {
    const silent = waveform({ inclination }, '33,21,44');
    expect(isZero(silent)).toBe(true);
    expect(silent.notes).toEqual([expect.stringContaining('only m = 2 is seen face-on')]);
    expect(waveform({ inclination })).toEqual(waveform({ inclination }, '22,32'));
    expect(waveform({ inclination }).notes).toEqual([]);
  });

  test.each([30, 0.1 * 3 * 97, 13.37])('equal masses of %d have no odd m', (mass) => {
    const odd = waveform({ mass1: mass, mass2: mass }, '21,33,43');
    expect(isZero(odd)).toBe(true);
    expect(odd.notes).toEqual([expect.stringContaining('equal masses')]);
    expect(waveform({ mass1: mass, mass2: mass * (1 + 2e-16) }).plus.re.every(Number.isFinite)).toBe(true);
  });

  test('a grid runs from 0 Hz to fMax inclusive, and is zero below fMin', () => {
    for (const [fMin, first] of [
      [5.1, 51],
      [1.1, 11],
      [5.11, 52],
    ]) {
      const h = model.frequencyDomain(source, { fMin, fMax: 10.1, deltaF: 0.1 });
      expect(h.plus.re.findIndex((it) => it !== 0)).toBe(first);
      expect(h.frequencies).toEqual(Float64Array.from({ length: 102 }, (_, i) => i * 0.1));
      expect(h.plus.re[101]).not.toBe(0);
    }
  });

  test.each([[[400, 20, 33.25]], [[100]], [[1024, 0, 50]]])(
    'the list %j has the values of a grid',
    (frequencies) => {
      const { plus } = waveform({});
      const pick = (values) => Float64Array.from(frequencies, (f) => values[4 * f]);
      const listed = model.frequencyDomain(source, { frequencies });
      expect([...listed.frequencies]).toEqual(frequencies);
      expect(distance(listed.plus, { re: pick(plus.re), im: pick(plus.im) })).toBeLessThan(1e-9);
    },
  );

  test('fRef is 20 Hz whatever fMin is, and stops at the cutoff of 22', () => {
    const late = model.frequencyDomain(source, { ...grid, fMin: 50 });
    expect(late.plus.re[400] / waveform({ fRef: 20 }).plus.re[400]).toBeCloseTo(1, 3);
    const cutoff = 0.16 / (45 * SOLAR_MASS_IN_SECONDS);
    expect(distance(waveform({ fRef: 1e5 }).plus, waveform({ fRef: cutoff }).plus)).toBeLessThan(1e-24);
  });

  test('a reused result keeps nothing of its past', () => {
    const heavy = { ...source, mass1: 200, mass2: 100 };
    const others = [
      { ...grid, fMin: 100 },
      { fMin: 20, fMax: 2048, deltaF: 0.5 },
      {
        frequencies: Array.from({ length: 4097 }, (_, i) => (i % 5 === 0 ? 0 : 30 + i / 8)).with(4096, 1024),
      },
      grid,
    ];
    const out = waveform({ inclination: 0 }, '33');
    for (const other of others) {
      for (const array of [out.plus.re, out.plus.im, out.cross.re, out.cross.im]) array.fill(NaN);
      expect(model.frequencyDomain(heavy, other, out)).toBe(out);
      expect(out).toEqual(model.frequencyDomain(heavy, other));
    }
  });

  test('a result is not disturbed by later calls', () => {
    const kept = waveform({});
    const copy = structuredClone(kept);
    waveform({ mass1: 50 });
    expect(kept).toEqual(copy);
  });
});

describe('a model', () => {
  const model = composeModel({ preset: toyPreset });

  test('counts a mode once, however it is spelt', () => {
    for (const modes of ['22,22', '2-2', '(2,2)', ['22', 22]])
      expect(model.select(modes).modeLabels).toEqual(['22']);
    expect(model.select('22').select('43,33').modeLabels).toEqual(['43', '33']);
  });

  test('gives single modes in geometric units, and reads a mass ratio of ¼ as 4', () => {
    const modes = model.select('32').modes({ massRatio: 0.25 }, [0.02, 0, 5]);
    const [amplitude, phase] = chirp({ eta: 0.16, delta: 0.6 }, 3, 2).at(0.02);
    expect([...modes.keys()]).toEqual(['32']);
    expect([...modes.get('32').re]).toEqual([expect.closeTo(amplitude * Math.cos(phase), 10), 0, 0]);
  });

  test('is calibrated where all its parts are, 22 included', () => {
    const plugins = [
      toyPlugin('22', chirp, { min: 1, max: 10 }),
      toyPlugin('33', chirp, { min: 2, max: 15 }),
    ];
    const narrow = composeModel({ preset: toyPreset, plugins, modes: '33' });
    expect(narrow.massRatioRange).toEqual({ min: 2, max: 10 });
    expect(narrow.select('44').massRatioRange).toEqual({ min: 1, max: 10 });
    expect(isZero(narrow.frequencyDomain({ ...source, mass1: 10.000000000001, mass2: 1 }, grid))).toBe(false);

    const beyond = { ...source, mass1: 10.01, mass2: 1 };
    expect(errorOf(() => narrow.frequencyDomain(beyond, grid))).toMatchObject({
      code: 'OUT_OF_RANGE',
      value: 10.01,
    });
    expect(errorOf(() => narrow.modes({ massRatio: 1 }, [0.01])).code).toBe('OUT_OF_RANGE');
    const bold = composeModel({ preset: toyPreset, plugins, extrapolate: true }).select('33');
    expect(isZero(bold.frequencyDomain(beyond, grid))).toBe(false);
  });

  const heavy = { ...source, mass1: 4000, mass2: 1000 };
  const light = { ...source, mass1: 1, mass2: 1 };
  const onGrid = (changes) => () => model.frequencyDomain(source, { ...grid, ...changes });
  test.each([
    ['NOTHING_IN_BAND', /ends at 12.99 Hz.*20 Hz/, () => model.frequencyDomain(heavy, grid)],
    ['NOTHING_IN_BAND', /30 Hz/, () => model.frequencyDomain(heavy, { frequencies: [40, 30] })],
    ['NOTHING_IN_BAND', /20 Hz/, () => model.timeDomain(heavy, { fMin: 20, sampleRate: 4096 })],
    ['TOO_LARGE', /1.02e\+15 frequency bins.*100000000/, onGrid({ deltaF: 1e-12 })],
    ['TOO_LARGE', /e\+1\d samples.*limit/, () => model.timeDomain(light, { fMin: 0.01, sampleRate: 4096 })],
    ['TOO_LARGE', /samples/, () => model.timeDomain(light, { fMin: 1e-300, sampleRate: 4096 })],
    ['INVALID_VALUE', /fMax.*at least fMin/, onGrid({ fMax: 10 })],
    ['INVALID_VALUE', /deltaF.*2000/, onGrid({ deltaF: 2000 })],
    ['INVALID_VALUE', /fMin.*NaN/, onGrid({ fMin: NaN })],
    ['UNKNOWN_KEY', /"delta_f"/, onGrid({ delta_f: 1 })],
    ['UNKNOWN_KEY', /"fMin"/, onGrid({ frequencies: [20] })],
    ['INVALID_VALUE', /frequencies\[1\].*-5/, () => model.frequencyDomain(source, { frequencies: [20, -5] })],
    ['INVALID_VALUE', /frequencies.length/, () => model.frequencyDomain(source, { frequencies: [] })],
    ['INVALID_VALUE', /array of numbers/, () => model.frequencyDomain(source, { frequencies: '20' })],
    [
      'INVALID_VALUE',
      /out.*1 frequenc/,
      () => model.frequencyDomain(source, { frequencies: [20] }, onGrid({})()),
    ],
    ['INVALID_VALUE', /sampleRate/, () => model.timeDomain(source, { fMin: 20, sampleRate: 32 })],
    ['INVALID_VALUE', /Mf\[0\]/, () => model.modes({ massRatio: 2 }, [NaN])],
    ['UNKNOWN_NAME', /"77".*22, 21, 33/, () => model.select('77')],
    ['OUT_OF_RANGE', /Mode 22/, () => model.frequencyDomain({ ...source, fRef: 1e-300 }, grid)],
    ['UNKNOWN_NAME', /kernel/, () => composeModel({ preset: toyPreset, kernel: 'gpu' })],
    ['UNKNOWN_KEY', /"mode"/, () => composeModel({ preset: toyPreset, mode: '22' })],
    ['MISSING_DEPENDENCY', /mode\.22/, () => composeModel({ preset: toyPreset.slice(1) })],
  ])('refuses with %s: %s', (code, message, action) => {
    expect(errorOf(action)).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
