import { isModemixError } from '@modemix/core';
import { modeSetMismatch, sourceSnr } from '@modemix/matcher';
import { cutoffOf } from './chirp.js';
import { csvGrid } from './csv.js';
import type { Scene } from './session.js';

/** Undefined where a waveform is zero in the band. */
function mismatchOf({ all, chosen, source, noise, fMin }: Scene): number | undefined {
  if (chosen.modeLabels.length === all.modeLabels.length) return 0;
  try {
    return modeSetMismatch(all, source, { modes: chosen.modeLabels, noise: noise.curve, fMin }).mismatch;
  } catch (error) {
    if (isModemixError(error) && error.code === 'ZERO_WAVEFORM') return undefined;
    throw error;
  }
}

/** One mode does not beat against another, so a grid that resolves the ends of its band is fine enough. */
function snrAlone(label: string, scene: Scene, fMin: number): number {
  const model = scene.all.select([label]);
  const cutoff = cutoffOf(model, scene);
  if (cutoff < 1.01 * fMin) return 0;
  const deltaF = 2 ** Math.floor(Math.log2(Math.min(fMin / 160, cutoff / 4096)));
  return sourceSnr(model, scene.source, { noise: scene.noise.curve, fMin, deltaF }).snr;
}

/** By the functions that the command line calls, so that the two agree. */
export function numbersOf(scene: Scene) {
  const { all, chosen, source, noise, fMin, plugins } = scene;
  const { snr, band, notes } = sourceSnr(chosen, source, { noise: noise.curve, fMin });
  const [from, to] = [band.fMin, band.fMax].map((it) => Number(it.toPrecision(4)));
  const narrowing = band.narrowed ? [`The noise curve narrows the band to ${from} to ${to} Hz.`] : [];
  return {
    snr,
    mismatch: mismatchOf(scene),
    modeSnrs: Object.fromEntries(all.modeLabels.map((label) => [label, snrAlone(label, scene, band.fMin)])),
    notes: [...notes, ...noise.notes, ...narrowing],
    chosen: chosen.modeLabels,
    grid: csvGrid(scene),
    fileKind: noise.fileKind,
    plugins,
  };
}

export type Numbers = ReturnType<typeof numbersOf>;
