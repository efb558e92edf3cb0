import { createContainer, noiseToken } from '@modemix/core';
import { describe, expect, it } from 'vitest';
import { DEFAULT_NOISE, noisePlugin, tabulatedNoise } from './index.js';

const at = (curve, ...frequencies) => [...curve.psd(Float64Array.from(frequencies))];
const table = (frequencies, psd) => tabulatedNoise({ name: 'table', frequencies, psd });

describe('tabulatedNoise', () => {
  const powerLaw = (f) => 1e-40 * f ** -4;

  it('reproduces a power law between rows, whatever the order of rows and queries', () => {
    const rows = [1000, 10, 300, 50];
    const queries = [999, 10, 77.7, 12, 1000, 300];
    at(table(rows, rows.map(powerLaw)), ...queries).forEach((value, i) => {
      expect(value / powerLaw(queries[i])).toBeCloseTo(1, 12);
    });
  });

  it('does not extrapolate', () => {
    const curve = table([10, 100], [1e-44, 1e-46]);
    expect([curve.fMin, curve.fMax]).toEqual([10, 100]);
    expect(at(curve, 0, 9.999, 100.001, NaN)).toEqual(Array(4).fill(Infinity));
  });

  it.each([0, Infinity, NaN, -1, 0.25, 1e-100])(
    'gives a row of %s no weight, and spares its neighbours',
    (filler) => {
      const curve = table([0, 9, 10, 11, 12, 13], [1e-46, filler, 1e-46, filler, 2e-46, filler]);
      expect([curve.fMin, curve.fMax]).toEqual([10, 12]);
      expect(at(curve, 9.9, 10, 10.4, 10.6, 11, 11.6, 12)).toEqual([
        Infinity,
        1e-46,
        1e-46,
        Infinity,
        Infinity,
        2e-46,
        2e-46,
      ]);
    },
  );

  it('takes a table in other units as it is', () => {
    expect(at(table([1, 100], [1, 1]), 7)).toEqual([1]);
  });

  it('keeps its own copy of the table', () => {
    const psd = Float64Array.of(1e-46, 1e-46);
    const curve = table([1, 100], psd);
    psd.fill(1e-40);
    expect(at(curve, 7)).toEqual([1e-46]);
  });

  it.each([
    [[10], [1e-46], 'INSUFFICIENT_DATA'],
    [[10, 20], [0, Infinity], 'INSUFFICIENT_DATA'],
    [[10, 20], [1e-46], 'INVALID_VALUE'],
    [[10, NaN], [1e-46, 1e-46], 'INVALID_VALUE'],
    [[-10, 20], [1e-46, 1e-46], 'INVALID_VALUE'],
    [['10', '20'], [1e-46, 1e-46], 'INVALID_VALUE'],
  ])('refuses frequencies %j with %j', (frequencies, psd, code) => {
    expect(() => table(frequencies, psd)).toThrow(expect.objectContaining({ code }));
  });
});

describe('noisePlugin', () => {
  const container = createContainer([noisePlugin]);

  it.each(container.noiseNames)('%s has weight inside its band and none outside', (name) => {
    const curve = container.resolve(noiseToken(name));
    const inside = at(curve, curve.fMin, 100, curve.fMax);
    expect(inside.every((value) => value > 1e-51 && value < 1e-30)).toBe(true);
    expect(at(curve, 0, 0.999 * curve.fMin, 1.001 * curve.fMax)).toEqual(Array(3).fill(Infinity));
  });

  it('has the default near its known floor of 3.7e-24/√Hz', () => {
    const [floor] = at(container.resolve(noiseToken(DEFAULT_NOISE)), 250);
    expect(Math.sqrt(floor) / 3.7e-24).toBeCloseTo(1, 1);
  });
});
