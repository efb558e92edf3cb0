import { expect, it } from 'vitest';
import { polarisationWeights, spinWeightedHarmonic } from './harmonics.js';

it('agrees with the closed forms, signs included', () => {
  const [cos, sin] = [Math.cos(1), Math.sin(1)];
  expect(spinWeightedHarmonic(2, 2, 1)).toBeCloseTo(Math.sqrt(5 / (64 * Math.PI)) * (1 + cos) ** 2, 14);
  expect(spinWeightedHarmonic(2, 1, 1)).toBeCloseTo(Math.sqrt(5 / (16 * Math.PI)) * sin * (1 + cos), 14);
  expect(spinWeightedHarmonic(3, 3, 1)).toBeCloseTo(
    -Math.sqrt(21 / (2 * Math.PI)) * Math.cos(0.5) ** 5 * Math.sin(0.5),
    14,
  );
});

it.each([
  [2, 2, 2, 1],
  [5, 5, -3, 1],
  [3, 2, 2, 0],
  [4, 3, -3, 0],
])('is orthonormal: ℓ = %i and %i at m = %i', (l1, l2, m, expected) => {
  const steps = 4000;
  let sum = 0;
  for (let i = 0.5; i < steps; i++) {
    const angle = (Math.PI * i) / steps;
    sum += spinWeightedHarmonic(l1, m, angle) * spinWeightedHarmonic(l2, m, angle) * Math.sin(angle);
  }
  expect((2 * Math.PI ** 2 * sum) / steps).toBeCloseTo(expected, 5);
});

it('gives the quadrupole its (1 + cos²ι)/2 and cos ι pattern', () => {
  const { plus, cross } = polarisationWeights(2, 2, 1);
  expect(cross / plus).toBeCloseTo((-2 * Math.cos(1)) / (1 + Math.cos(1) ** 2), 14);
});
