import { modeToken, singlePlugin, SOLAR_MASS_IN_SECONDS } from '@modemix/core';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { composeModel } from '../index.js';
import { chirp, distance, errorOf, grid, source, toyPlugin, toyPreset } from '../toy-modes.fixture.js';
import { awkwardModes } from './awkward-modes.fixture.js';
import { createInstance } from './instance.js';

const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const logBetween = (min, max) => between(0, 1).map((x) => min * (max / min) ** x);

/** A source, and a grid of 1 to 20,000 bins that starts anywhere from the early inspiral to the merger. */
const cases = fc.noBias(
  fc
    .record({
      totalMass: logBetween(2, 1e7),
      massRatio: fc.oneof(
        { arbitrary: logBetween(1, 20), weight: 9 },
        { arbitrary: fc.constant(1), weight: 1 },
      ),
      inclination: fc.oneof(between(0, Math.PI), fc.constantFrom(0, 1e-3, Math.PI / 2, Math.PI)),
      phase: between(-7, 7),
      lowest: logBetween(2e-5, 0.03),
      span: logBetween(1.01, 3000),
      bins: logBetween(1.1, 2e4),
    })
    .map(({ totalMass, massRatio, inclination, phase, lowest, span, bins }) => {
      const mass2 = totalMass / (1 + massRatio);
      const fMin = lowest / (totalMass * SOLAR_MASS_IN_SECONDS);
      const fMax = fMin * Math.min(span, 0.06 / lowest + 0.001 * span);
      const deltaF = Math.max((fMax - fMin) / bins, fMax / 4e4);
      const source = { mass1: totalMass - mass2, mass2, distance: 100, inclination, phase, fRef: fMin };
      return { source, grid: { fMin, fMax, deltaF } };
    }),
);

function pairOf(options) {
  return [composeModel(options), composeModel({ ...options, kernel: 'direct' })];
}

/** The worst over both polarisations, and over noise that is flat or favours either end of the band. */
function worstDistance([vector, direct], source, grid) {
  const [fast, exact] = [vector, direct].map((model) => model.frequencyDomain(source, grid));
  const weights = [(f) => 1 / (f * f) ** 3, () => 1, (f) => f * f * f, (f) => (f * f) ** 4].map((weight) =>
    exact.frequencies.map((f) => (f > 0 ? weight(f) : 0)),
  );
  return Math.max(
    ...weights.flatMap((it) => [distance(fast.plus, exact.plus, it), distance(fast.cross, exact.cross, it)]),
  );
}

/** The toy chirp, counting its samples. */
function countingPlugin(counter) {
  return toyPlugin('22', (...binaryAndIndices) => {
    const base = chirp(...binaryAndIndices);
    return { ...base, at: (f) => (counter.samples++, base.at(f)) };
  });
}

afterEach(() => vi.unstubAllGlobals());

describe('on a uniform grid', () => {
  test('it is within 1e-8 of direct evaluation for any binary, grid and choice of modes', () => {
    const models = pairOf({ preset: toyPreset });
    const labels = [...models[0].modeLabels];
    const selections = fc.oneof(fc.constant(labels), fc.subarray(labels, { minLength: 1, maxLength: 2 }));
    const property = fc.property(cases, selections, ({ source, grid }, modes) => {
      expect(
        worstDistance(
          models.map((it) => it.select(modes)),
          source,
          grid,
        ),
      ).toBeLessThan(1e-8);
    });
    fc.assert(property, { seed: 1902, numRuns: 300 });
  });

  test.each(Object.keys(awkwardModes))('and for a mode with %s', (name) => {
    const plugins = [toyPlugin('44', awkwardModes[name])];
    const models = pairOf({ preset: toyPreset, plugins });
    const property = fc.property(
      cases,
      fc.constantFrom('44', '22,44', '22,33,44'),
      ({ source, grid }, modes) => {
        expect(
          worstDistance(
            models.map((it) => it.select(modes)),
            source,
            grid,
          ),
        ).toBeLessThan(1e-8);
      },
    );
    fc.assert(property, { seed: 2731, numRuns: 30 });
    const alone = models.map((it) => it.select('44'));
    expect(worstDistance(alone, source, { fMin: 10, fMax: 1024, deltaF: 1 / 16 })).toBeLessThan(1e-8);
  });

  test('every single bin is close, on both sides of joins, cutoffs and blocks', () => {
    const fine = { fMin: 12, fMax: 2048, deltaF: 1 / 64 };
    const [fast, exact] = pairOf({ preset: toyPreset, modes: '33' }).map(
      (it) => it.frequencyDomain(source, fine).plus,
    );
    const isFar = (re, i) =>
      !(Math.hypot(fast.re[i] - re, fast.im[i] - exact.im[i]) <= 1e-4 * Math.hypot(re, exact.im[i]));
    expect(exact.re.findIndex(isFar)).toBe(-1);
  });

  test('it samples a mode a few hundred times, however fine the grid', () => {
    const counter = { samples: 0 };
    composeModel({ preset: [countingPlugin(counter)] }).frequencyDomain(source, { ...grid, deltaF: 1 / 512 });
    expect(counter.samples).toBeGreaterThan(50);
    expect(counter.samples).toBeLessThan(500);
  });

  test('a result does not depend on earlier calls', () => {
    const model = composeModel({ preset: toyPreset });
    const first = model.frequencyDomain(source, grid);
    model.frequencyDomain({ ...source, mass1: 11 }, { fMin: 11, fMax: 333, deltaF: 0.01 });
    model.frequencyDomain(source, { frequencies: [30, 31, 32] });
    expect(model.frequencyDomain(source, grid)).toEqual(first);
  });

  test('a mode too rough to interpolate is evaluated directly', () => {
    const rough = toyPlugin('22', () => ({ cutoff: 1, at: (f) => [2 + Math.sin(1e9 * f), 0] }));
    expect(worstDistance(pairOf({ preset: [rough] }), source, { ...grid, deltaF: 0.01 })).toBe(0);
  });
});

describe('on a list', () => {
  test('it equals direct evaluation, in any order, with repeats, zeros and frequencies past the cutoff', () => {
    const models = pairOf({
      preset: toyPreset,
      plugins: [toyPlugin('32', awkwardModes['a quadrature that beats'])],
    });
    const lists = fc.array(fc.oneof(logBetween(5, 3000), fc.constantFrom(0, 20)), { maxLength: 40 });
    const property = fc.property(lists, (list) => {
      expect(worstDistance(models, source, { frequencies: [...list, 100] })).toBeLessThan(1e-18);
    });
    fc.assert(property, { seed: 7, numRuns: 100 });
    const long = Float64Array.from({ length: 5001 }, (_, i) => (i * 617.3) % 1500);
    expect(worstDistance(models, source, { frequencies: long })).toBeLessThan(1e-18);
  });

  test('the powers offered to a mode are good to the last bits', () => {
    const { wasm, Mf, powers } = createInstance();
    Mf.forEach((_, i) => (Mf[i] = 10 ** (-14 + (16 * i) / Mf.length)));
    wasm.computePowers(Mf.length);
    const rootErrors = Mf.map((f, i) => Math.abs(powers.cubeRoot[i] / Math.cbrt(f) - 1));
    const logErrors = Mf.map((f, i) => Math.abs(powers.log[i] - Math.log(f)) / (1 + Math.abs(Math.log(f))));
    expect(Math.max(...rootErrors, ...logErrors)).toBeLessThan(5e-16);
  });
});

describe.each(['vector', 'direct'])('the %s kernel', (kernel) => {
  test.each([grid, { frequencies: [30, 500] }])('names a mode that is not finite, and recovers', (grid) => {
    const broken = toyPlugin('33', () => ({ cutoff: 0.2, at: (f) => [1, f > 0.1 ? NaN : 0] }));
    const model = composeModel({ preset: toyPreset, plugins: [broken], kernel });
    const error = errorOf(() => model.frequencyDomain(source, grid));
    expect(error).toMatchObject({ code: 'OUT_OF_RANGE', message: expect.stringContaining('Mode 33') });
    const expected = composeModel({ preset: toyPreset, modes: '22', kernel }).frequencyDomain(source, grid);
    expect(model.select('22').frequencyDomain(source, grid)).toEqual(expected);
  });

  test.each([grid, { frequencies: [30, 500] }])('takes what a mode leaves unwritten as zero', (grid) => {
    const forBinary = () => ({ joins: [], cutoff: 0.2, evaluate() {} });
    const idle = singlePlugin('idle', modeToken('33'), () => ({
      l: 3,
      m: 3,
      massRatioRange: { min: 1, max: 9 },
      forBinary,
    }));
    const model = composeModel({ preset: toyPreset, plugins: [idle], kernel });
    const [both, alone] = ['22,33', '22'].map((modes) => model.select(modes).frequencyDomain(source, grid));
    expect(distance(both.plus, alone.plus)).toBeLessThan(1e-9);
  });

  test('lets a mode call its own model', () => {
    const flat = toyPlugin('33', () => ({ cutoff: 0.2, at: () => [1, 0] }));
    const at = () => (model.select('22').frequencyDomain(source, { frequencies: [50] }), [1, 0]);
    const model = composeModel({
      preset: toyPreset,
      plugins: [toyPlugin('33', () => ({ cutoff: 0.2, at }))],
      kernel,
    });
    const expected = composeModel({ preset: toyPreset, plugins: [flat], kernel }).frequencyDomain(
      source,
      grid,
    );
    expect(model.frequencyDomain(source, grid)).toEqual(expected);
  });
});

describe('the kernel in use', () => {
  test('is the vector kernel unless another is asked for', () => {
    expect(pairOf({ preset: toyPreset }).map((model) => model.kernel)).toEqual(['vector', 'direct']);
  });

  test('is direct evaluation without WebAssembly', () => {
    vi.stubGlobal('WebAssembly', undefined);
    const models = pairOf({ preset: toyPreset });
    expect(models[0].kernel).toBe('direct');
    expect(worstDistance(models, source, grid)).toBe(0);
  });
});
