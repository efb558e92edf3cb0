import { chirp } from '../toy-modes.fixture.js';

/** The toy chirp, with `change(Mf, amplitude, phase)` applied and perhaps other joins or another cutoff. */
const varied =
  (change, overrides = {}) =>
  (binary, l, m) => {
    const base = chirp(binary, l, m);
    const joins = [...base.joins, ...(overrides.joins ?? [])].sort((a, b) => a - b);
    return { ...base, ...overrides, joins, at: (f) => change(f, ...base.at(f)) };
  };

/** Twice differentiable, with a jump in the third derivative at each integer. */
function splineWave(x) {
  const t = Math.abs((x % 2) - 1);
  return 2 * t * t * (3 - 2 * t) - 1;
}

/** Modes that keep the contract, or nearly, in ways that could fool an interpolation. */
export const awkwardModes = {
  'an amplitude through zero': varied((f, a, phase) => [a * Math.cos(25 * Math.log(f)), phase]),
  'two terms that nearly cancel': varied((f, a, phase) => [a * (f / 0.03 - 1), phase, a * 1e-4]),
  'a quadrature that beats': varied((f, a, phase) => [
    a * (1 + 0.9 * Math.cos(900 * f)),
    phase,
    a * 0.9 * Math.sin(900 * f),
  ]),
  'a narrow resonance': varied((f, a, phase) => {
    const x = (f - 0.0413) / 1e-4;
    return [a * (1 + 3 / (1 + x * x)), phase - Math.atan(x)];
  }),
  'a Gaussian bump': varied((f, a, phase) => [
    a * (1 + Math.exp(-((Math.log(f / 0.0173) / 0.02) ** 2))),
    phase,
  ]),
  'a steep step': varied((f, a, phase) => [a * (2 + Math.tanh((f - 0.0291) / 1e-6)), phase]),
  'unlisted knots': varied((f, a, phase) => [
    a,
    phase + 0.02 * splineWave(f / 0.003),
    0.01 * a * splineWave(f / 0.004),
  ]),
  'an unlisted kink': varied((f, a, phase) => [a, phase + 300 * Math.abs(f - 0.0222)]),
  'a square root at a join': varied((f, a, phase) => [a * (1 + 9 * Math.sqrt(Math.abs(f - 0.02))), phase], {
    joins: [0.02],
  }),
  'crowded and repeated joins': varied(
    (f, a, phase) => [a, phase + 50 * Math.abs(f - 0.01) - 80 * Math.abs(f - 0.0101)],
    {
      joins: [1e-9, 0.01, 0.01, 0.0100001, 0.0101],
    },
  ),
  'a late arrival': varied((f, a, phase) => [a, phase - 2 * Math.PI * 5000 * f]),
  'a constant phase': varied((_f, a) => [a, 1]),
  'a tail that underflows': varied((f, a, phase) => [a * Math.exp(-((f / 0.02) ** 2)), phase], {
    cutoff: 0.6,
  }),
  'a fifth-power fade': varied((f, a, phase) => [a * (1 - f / 0.07) ** 5, phase], { cutoff: 0.07 }),
  'nothing below a join': varied((f, a, phase) => [a * Math.max(0, f - 0.015) * 50, phase], {
    joins: [0.015],
  }),
  'a wrapped phase': varied((_f, a, phase) => [a, phase % (2 * Math.PI)]),
};
