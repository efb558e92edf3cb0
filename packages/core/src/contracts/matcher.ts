import type { NoiseCurve } from './noise.js';
import type { FrequencySeries } from './series.js';

export interface Weighting {
  readonly noise: NoiseCurve;
  /** In Hz. The band is narrowed to what the noise curve and both series cover. */
  readonly fMin?: number;
  readonly fMax?: number;
}

export interface Matcher {
  readonly name: string;
  /** 4 Re ∫ a b* / S df. */
  innerProduct(a: FrequencySeries, b: FrequencySeries, weighting: Weighting): number;
}
