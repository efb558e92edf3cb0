import { smoothStep } from '@modemix/core/math';
import { chirp, timeUnitOf } from './chirp.js';
import { BadInput } from './outcome.js';
import type { Scene } from './session.js';

export interface Sound {
  readonly samples: Float32Array<ArrayBuffer>;
  readonly sampleRate: number;
}

const SAMPLE_RATE = 16_384;
/** In seconds, before the peak. */
const LENGTH = { shortest: 0.5, longest: 4 };
/** In units of the total mass. */
const RINGDOWN = 150;
const FADE_IN = 0.2;
const LOUDNESS = 0.7;

/** h₊ from the cutoff on, or its last seconds, with every frequency raised by `shift` Hz. */
export function soundOf(scene: Scene, shift: number): Sound {
  const { chosen, source, fMin } = scene;
  const timeUnit = timeUnitOf(scene);
  const inBand = chosen.select(['22']).duration(source, { fMin });
  const seconds = Math.min(Math.max(inBand, LENGTH.shortest, RINGDOWN * timeUnit), LENGTH.longest);
  const [before, after] = [seconds, 0.1 + RINGDOWN * timeUnit].map((it) => Math.round(it * SAMPLE_RATE));
  const { re, im } = chirp(chosen, scene, { before, after, deltaT: 1 / SAMPLE_RATE });

  const wave = re.map((x, j) => {
    const angle = (2 * Math.PI * shift * j) / SAMPLE_RATE;
    return smoothStep(j / (FADE_IN * before)) * (x * Math.cos(angle) - im[j] * Math.sin(angle));
  });
  const peak = wave.reduce((highest, it) => Math.max(highest, Math.abs(it)), 0);
  if (peak === 0) throw new BadInput('actions', 'The waveform is zero, so there is nothing to hear.');
  return { samples: Float32Array.from(wave, (it) => (LOUDNESS * it) / peak), sampleRate: SAMPLE_RATE };
}
