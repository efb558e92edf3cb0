import { modeToken, singlePlugin } from '@modemix/core';

/** A mode plugin from `describe(binary)`, which gives `{ joins, cutoff, at(Mf): [amplitude, phase, quadrature?] }`. */
export function toyPlugin(label, describe, massRatioRange = { min: 1, max: 20 }) {
  const [l, m] = [...label].map(Number);
  const forBinary = (binary) => {
    const { joins = [], cutoff, at } = describe(binary, l, m);
    const evaluate = (Mf, out) => {
      Mf.forEach((f, i) => {
        if (!(f > 0 && f <= cutoff)) throw new Error(`Mode ${label} was asked for Mf = ${f}`);
        if (out.quadrature[i] !== 0) throw new Error(`Mode ${label} was given a stale quadrature`);
        const [amplitude, phase, quadrature] = at(f);
        out.amplitude[i] = amplitude;
        out.phase[i] = phase;
        if (quadrature !== undefined) out.quadrature[i] = quadrature;
      });
    };
    return { joins, cutoff, evaluate };
  };
  return singlePlugin(`toy-${label}`, modeToken(label), () => ({ l, m, massRatioRange, forBinary }));
}

/** A Newtonian chirp that turns, at a kink, into a Lorentzian. */
export function chirp({ eta, delta }, l, m) {
  const ringdown = 0.02 * (l + m);
  const damping = 0.014;
  const join = 0.7 * ringdown;
  const size = Math.sqrt((2 * eta) / 3) * Math.PI ** (-1 / 6) * (m % 2 === 1 ? -delta : 1);
  const inspiral = (f) => size * f ** (-7 / 6) * Math.cbrt((2 * Math.PI * f) / m) ** (l - 2 + ((l + m) % 2));
  const lorentzian = (f) => Math.exp(-30 * f) / Math.hypot(f - ringdown, damping);
  const at = (f) => [
    f < join ? inspiral(f) : (inspiral(join) * lorentzian(f)) / lorentzian(join),
    Math.PI / 4 -
      ((m / 2) * 3) / (128 * eta * ((2 * Math.PI * f) / m) ** (5 / 3)) -
      Math.atan((f - ringdown) / damping),
  ];
  return { joins: [join], cutoff: 2 * ringdown, at };
}

export const toyPreset = ['22', '21', '33', '32', '44', '43'].map((label) => toyPlugin(label, chirp));

export const source = { mass1: 36, mass2: 9, distance: 400, inclination: 1, phase: 0.9 };
export const grid = { fMin: 20, fMax: 1024, deltaF: 0.25 };

/** ‖a − b‖²/2‖b‖², which bounds the mismatch with nothing maximised and also sees a wrong norm. */
export function distance(a, b, weights = b.re.map(() => 1)) {
  let residual = 0;
  let norm = 0;
  for (let i = 0; i < b.re.length; i++) {
    const w = weights[i];
    residual += w * ((a.re[i] - b.re[i]) ** 2 + (a.im[i] - b.im[i]) ** 2);
    norm += w * (b.re[i] ** 2 + b.im[i] ** 2);
  }
  return residual === 0 ? 0 : residual / (2 * norm);
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}
