import type { NoiseCurve } from '@modemix/core';

/**
 * ln S as a uniform cubic B-spline in ln(f − origin). The origin lies a little below `fMin`, which crowds
 * the knots where the seismic wall needs them.
 */
export interface NoiseFit {
  readonly name: string;
  /** The file that it was fitted to, and who made that. */
  readonly table: string;
  readonly credit: string;
  readonly origin: number;
  readonly fMin: number;
  readonly fMax: number;
  readonly controlPoints: readonly number[];
}

export function smoothNoise({ name, origin, fMin, fMax, controlPoints: c }: NoiseFit): NoiseCurve {
  const segments = c.length - 3;
  const start = Math.log(fMin - origin);
  const scale = segments / (Math.log(fMax - origin) - start);

  function psd(frequencies: Float64Array): Float64Array {
    const values = new Float64Array(frequencies.length).fill(Infinity);
    for (let i = 0; i < values.length; i++) {
      const frequency = frequencies[i];
      if (!(frequency >= fMin && frequency <= fMax)) continue;
      const position = (Math.log(frequency - origin) - start) * scale;
      const k = Math.min(position | 0, segments - 1);
      const t = position - k;
      const s = 1 - t;
      const outer = c[k] * s * s * s + c[k + 3] * t * t * t;
      const inner = c[k + 1] * (4 - 3 * t * t * (1 + s)) + c[k + 2] * (4 - 3 * s * s * (1 + t));
      values[i] = Math.exp((outer + inner) / 6);
    }
    return values;
  }
  return { name, fMin, fMax, psd };
}
