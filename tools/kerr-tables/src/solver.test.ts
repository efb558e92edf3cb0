import { complex } from '@modemix/core/math';
import { hasSharedData, readSharedCsv } from '@modemix/test-support';
import { expect, it } from 'vitest';
import { spheroidalHarmonic } from './angular.js';
import { fundamentalModes } from './solver.js';

it('has A = ℓ(ℓ + 1) − s(s + 1) − 2ms²c/ℓ(ℓ + 1) at small oblateness', () => {
  const { separationConstant } = spheroidalHarmonic({ l: 3, m: 2 }, { re: 1e-6, im: -2e-6 });
  expect(separationConstant.re).toBeCloseTo(10 - 4e-6 / 3, 10);
  expect(separationConstant.im).toBeCloseTo(8e-6 / 3, 10);
});

it.skipIf(!hasSharedData)(
  'agrees with the qnm package in frequency, separation constant and components',
  () => {
    const rows = readSharedCsv('kerr', 'kerr_exact.csv');
    const tracks = rows.filter(({ spin }) => spin === 0);
    expect(tracks).toHaveLength(11);
    for (const { l, m } of tracks) {
      const track = rows.filter((row) => row.l === l && row.m === m);
      const spins = track.map((row) => row.spin);
      fundamentalModes({ l, m }, spins).forEach((solution, i) => {
        const values = { omega: solution.frequency, A: solution.separationConstant };
        for (let k = Math.max(2, m); k <= 6; k++) values[`C${k}`] = solution.component(k);
        for (const [name, value] of Object.entries(values)) {
          const expected = { re: track[i][`${name}_re`], im: track[i][`${name}_im`] };
          expect(complex.abs(complex.subtract(value, expected)), `${name} of ${l}${m}`).toBeLessThan(1e-9);
        }
      });
    }
  },
);
