import { describe, expect, it } from 'vitest';
import { sampledMode } from './sampled-mode.js';
import { interpolatingSpline } from './spline.js';

const uneven = Float64Array.from({ length: 12 }, (_, i) => i + 0.3 * Math.sin(i * i));

describe('interpolatingSpline', () => {
  it.each([1, 2, 3, 4, 5])('of degree %i reproduces a polynomial of that degree', (degree) => {
    const polynomial = (x: number) => (x / 4 - 1) ** degree + x;
    const points = Float64Array.of(7.7, 0, 0.01, 3.5, uneven[11], 2.2);
    const values = interpolatingSpline(uneven, uneven.map(polynomial), { degree })(points);
    points.forEach((x, i) => expect(values[i]).toBeCloseTo(polynomial(x), 10));
  });

  it('passes through its samples, however few', () => {
    for (const count of [2, 3, 4, 6, 12]) {
      const x = uneven.slice(0, count);
      const values = interpolatingSpline(x, x.map(Math.cos), { degree: 5 })(x);
      x.forEach((position, i) => expect(values[i]).toBeCloseTo(Math.cos(position), 12));
    }
  });

  it('refuses repeated positions and NaN', () => {
    expect(() => interpolatingSpline(Float64Array.of(0, 1, 1), new Float64Array(3))).toThrow(/sample 2/);
    expect(() => interpolatingSpline(Float64Array.of(0, 1), Float64Array.of(0, NaN))).toThrow(/NaN/);
  });
});

describe('sampledMode', () => {
  const times = Float64Array.from({ length: 101 }, (_, i) => i);
  const phase = (t: number) => -0.1 * t - 0.005 * t * t;
  const re = times.map((t) => (1 + t) * Math.cos(phase(t)));
  const im = times.map((t) => (1 + t) * Math.sin(phase(t)));

  it('unwraps the phase of complex samples', () => {
    const values = sampledMode({ l: 2, m: 2, times, re, im }).at(Float64Array.of(77.7));
    expect(values.amplitude[0]).toBeCloseTo(78.7, 10);
    expect(values.phase[0]).toBeCloseTo(phase(77.7), 10);
  });

  it('does not extrapolate', () => {
    expect(() => sampledMode({ l: 2, m: 2, times, re, im }).at(Float64Array.of(100.1))).toThrow(/no data/);
  });
});
