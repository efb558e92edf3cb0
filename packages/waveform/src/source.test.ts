import { describe, expect, test } from 'vitest';
import { resolveSource } from './index.js';
import { errorOf, source } from './toy-modes.fixture.js';

const geometry = { distance: 400, inclination: 1, phase: 0.9 };

describe('resolveSource', () => {
  test.each([4, 0.25])('reads a chirp mass with the mass ratio %d', (massRatio) => {
    const resolved = resolveSource({ chirpMass: (36 * 9) ** 0.6 / 45 ** 0.2, massRatio, ...geometry });
    expect(resolved.mass1).toBeCloseTo(36, 12);
    expect(resolved.mass2).toBeCloseTo(9, 12);
    expect(resolved.phase).toBe(0.9);
  });

  test('keeps equal masses exactly equal', () => {
    const { mass1, mass2 } = resolveSource({ chirpMass: 28.1, massRatio: 1, ...geometry });
    expect(mass1).toBe(mass2);
  });

  test('redshifts source-frame masses, and leaves the luminosity distance alone', () => {
    const resolved = resolveSource({ mass1Source: 24, mass2Source: 6, redshift: 0.5, ...geometry });
    expect(resolved).toEqual({ ...source, fRef: 20 });
  });

  test('puts the heavier body first, once', () => {
    const resolved = resolveSource({ ...source, mass1: 9, mass2: 36 });
    expect(resolved).toEqual({ ...source, phase: 0.9 + Math.PI, fRef: 20 });
    expect(resolveSource(resolved)).toEqual(resolved);
  });

  test.each([
    [{ ...source, mass1: -36 }, 'INVALID_VALUE', /mass1.*-36/],
    [{ ...source, mass2: NaN }, 'INVALID_VALUE', /mass2.*NaN/],
    [{ ...source, mass2: '9' }, 'INVALID_VALUE', /mass2.*"9"/],
    [{ ...source, distance: 0 }, 'INVALID_VALUE', /distance/],
    [{ ...source, inclination: undefined }, 'INVALID_VALUE', /inclination is missing/],
    [{ ...source, fRef: 0 }, 'INVALID_VALUE', /fRef/],
    [{ mass_1: 36, mass2: 9, ...geometry }, 'UNKNOWN_KEY', /"mass_1".*mass1/],
    [{ ...source, redshift: 1 }, 'AMBIGUOUS_INPUT', /mass1, mass2, redshift/],
    [{ chirpMass: 20, ...geometry }, 'INVALID_VALUE', /massRatio is missing/],
    [{ mass1Source: 20, mass2Source: 9, redshift: -0.1, ...geometry }, 'INVALID_VALUE', /redshift/],
    [undefined, 'INVALID_VALUE', /source is missing/],
  ])('refuses %o', (bad, code, message) => {
    expect(errorOf(() => resolveSource(bad))).toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});
