import type { QuasinormalMode } from '@modemix/core';

// B = (σ + if)/(f₀² + (σ + if)²), the Fourier transform of a damped sinusoid (Mehta et al. 2019, Sec. II C).
// Frequencies are in units of 1/M.

/** |B|. */
export function dampedSinusoidAmplitude({ frequency, damping }: QuasinormalMode, Mf: number): number {
  const re = frequency * frequency + damping * damping - Mf * Mf;
  const im = 2 * damping * Mf;
  return Math.sqrt((damping * damping + Mf * Mf) / (re * re + im * im));
}

/** arg B. The real part of B is positive, so the arctangent needs no unwrapping. */
export function dampedSinusoidPhase({ frequency, damping }: QuasinormalMode, Mf: number): number {
  const radius = damping * damping + Mf * Mf;
  const squared = frequency * frequency;
  return Math.atan((Mf * (squared - radius)) / (damping * (squared + radius)));
}

/** d(arg B)/dMf, summed over the zero and the two poles of B. */
export function dampedSinusoidPhaseSlope({ frequency, damping }: QuasinormalMode, Mf: number): number {
  const lorentzian = (centre: number) => damping / (damping * damping + (Mf - centre) * (Mf - centre));
  return lorentzian(0) - lorentzian(frequency) - lorentzian(-frequency);
}

/** Where the forms end: some eight damping widths or more beyond the ringdown frequency. */
export function ringdownCutoff({ frequency, damping }: QuasinormalMode): number {
  return 1.5 * frequency + 6 * damping;
}
