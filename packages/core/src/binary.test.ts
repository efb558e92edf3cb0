import { expect, it } from 'vitest';
import { binaryOf } from './binary.js';

it('reads a mass ratio below 1 as its inverse', () => {
  expect(binaryOf(0.25)).toEqual({ massRatio: 4, eta: 0.16, delta: 0.6 });
});

it('never lets η round above ¼', () => {
  for (let k = 0; k < 1000; k++) expect(binaryOf(1 + k * Number.EPSILON).eta).toBeLessThanOrEqual(0.25);
});

it.each([0, -1, NaN, Infinity, '4'])('refuses the mass ratio %s', (value) => {
  expect(() => binaryOf(value)).toThrow(expect.objectContaining({ code: 'INVALID_VALUE', value }));
});
