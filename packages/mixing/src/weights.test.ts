import type { ComplexArray } from '@modemix/core';
import { complex } from '@modemix/core/math';
import { describe, expect, it } from 'vitest';
import { bertiKlein, mixingWeights, removeMixing, restoreMixing } from './index.js';

const SPIN = 0.69;
const times = Array.from({ length: 20 }, (_, i) => i);

const toArray = (at: (t: number) => { re: number; im: number }): ComplexArray => ({
  re: Float64Array.from(times, (t) => at(t).re),
  im: Float64Array.from(times, (t) => at(t).im),
});

function expectClose(actual: ComplexArray, expected: ComplexArray) {
  for (const i of times) {
    expect(Math.hypot(actual.re[i] - expected.re[i], actual.im[i] - expected.im[i])).toBeLessThan(1e-14);
  }
}

it('gives ρ = μ₂₃₂₀/μ₂₂₂₀ for 32, at the remnant of mass ratio 4', () => {
  const { lower, own } = mixingWeights(bertiKlein, { l: 3, m: 2 }, 0.4717);
  expect(lower).toEqual([
    { l: 2, weight: { re: expect.closeTo(-0.0414, 3), im: expect.closeTo(-0.0076, 3) } },
  ]);
  expect(own).toEqual(bertiKlein.coefficient(2, 3, 3, 0.4717));
});

describe.each([
  { l: 3, m: 3, lowerLs: [] },
  { l: 2, m: 1, lowerLs: [] },
  { l: 4, m: 3, lowerLs: [3] },
  { l: 4, m: 2, lowerLs: [2, 3] },
  { l: 5, m: 1, lowerLs: [2, 3, 4] },
])('mode $l$m', ({ l, m, lowerLs }) => {
  const ringdown = (k: number, t: number) => complex.polar(Math.exp(-0.09 * t) / k, 0.2 * k * t + k);
  const spherical = (n: number) =>
    toArray((t) =>
      [...lowerLs, l]
        .filter((k) => k <= n)
        .map((k) => complex.multiply(bertiKlein.coefficient(m, n, k, SPIN), ringdown(k, t)))
        .reduce(complex.add),
    );
  const spheroidal = toArray((t) => ringdown(l, t));
  const weights = mixingWeights(bertiKlein, { l, m }, SPIN);

  it('mixes with the lower modes of its m', () => {
    expect(weights.lower.map((it) => it.l)).toEqual(lowerLs);
  });

  it('gives back the one tone that is its own', () => {
    expectClose(removeMixing(weights, spherical(l), spherical), spheroidal);
  });

  it('is rebuilt from that tone', () => {
    expectClose(restoreMixing(weights, spheroidal, spherical), spherical(l));
  });
});

it('refuses modes of different lengths', () => {
  const ofLength = (length: number) => ({ re: new Float64Array(length), im: new Float64Array(length) });
  const weights = mixingWeights(bertiKlein, { l: 3, m: 2 }, SPIN);
  expect(() => removeMixing(weights, ofLength(4), () => ofLength(3))).toThrow(/length must be 4, not 3/);
});
