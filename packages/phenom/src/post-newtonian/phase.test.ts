import { describe, expect, it } from 'vitest';
import { BINDING_ENERGY, FLUX } from './dynamics.js';
import { postNewtonianPhase } from './phase.js';
import { EULER_GAMMA, seriesAt, seriesValue } from './series.js';

const { PI, LN2 } = Math;

describe.each([0.25, 0.16, 0.05])('the phase at η = %f', (eta) => {
  const phase = postNewtonianPhase(eta, 2, 9);
  const relative = (coefficient) => coefficient / (-3 / (128 * eta));

  it('has the TaylorF2 coefficients of Buonanno et al. 2009, Eq. 3.18', () => {
    const published = {
      0: 1,
      2: (20 / 9) * (743 / 336 + (11 * eta) / 4),
      3: -16 * PI,
      4: 10 * (3058673 / 1016064 + (5429 * eta) / 1008 + (617 * eta ** 2) / 144),
      6:
        11583231236531 / 4694215680 -
        (640 * PI ** 2) / 3 -
        (6848 / 21) * (EULER_GAMMA + 2 * LN2) +
        ((2255 * PI ** 2) / 12 - 15737765635 / 3048192) * eta +
        (76055 * eta ** 2) / 1728 -
        (127825 * eta ** 3) / 1296,
      7: PI * (77096675 / 254016 + (378515 * eta) / 1512 - (74045 * eta ** 2) / 756),
    };
    for (const [k, value] of Object.entries(published))
      expect(relative(phase.plain[k])).toBeCloseTo(value, 8);
    expect(relative(phase.log[5])).toBeCloseTo(3 * PI * (38645 / 756 - (65 * eta) / 9), 8);
    expect(relative(phase.log[6])).toBeCloseTo(-6848 / 21, 8);
  });

  it('follows from the balance of energy and flux', () => {
    const v = 0.04;
    const step = 1e-4;
    const energy = (u) => (-eta * u * u * seriesValue(seriesAt(BINDING_ENERGY, eta, 6), u).re) / 2;
    const flux = (32 / 5) * eta ** 2 * v ** 10 * seriesValue(seriesAt(FLUX, eta, 7, Math.log(v)), v).re;
    // t = −(1/2π) dΦ/df, with f = v³/π.
    const time = (u) => -phase.logSlope(u) / (2 * u ** 3);
    const change = (of) => of(v * (1 + step)) - of(v * (1 - step));
    expect(-change(energy) / change(time) / flux).toBeCloseTo(1, 6);
  });

  it('has the slope that it reports', () => {
    const at = (v) => phase.at(v, Math.log(v));
    const slope = (at(0.5 * Math.exp(1e-5)) - at(0.5 * Math.exp(-1e-5))) / 6e-5;
    expect(phase.logSlope(0.5) / slope).toBeCloseTo(1, 7);
  });
});
