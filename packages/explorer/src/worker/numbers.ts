import { isModemixError } from '@modemix/core';
import { modeSetMismatch, sourceSnr } from '@modemix/matcher';
import type { Model } from 'modemix';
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

/** By the functions that the command line calls, so that the two agree. */
export function numbersOf(scene: Scene) {
  const { all, chosen, source, noise, fMin, plugins } = scene;
  const snrOf = (model: Model) => sourceSnr(model, source, { noise: noise.curve, fMin });
  const { snr, band, notes } = snrOf(chosen);
  const alone = (model: Model) => (cutoffOf(model, scene) > 1.01 * band.fMin ? snrOf(model).snr : 0);
  const [from, to] = [band.fMin, band.fMax].map((it) => Number(it.toPrecision(4)));
  const narrowing = band.narrowed ? [`The noise curve narrows the band to ${from} to ${to} Hz.`] : [];
  return {
    snr,
    mismatch: mismatchOf(scene),
    modeSnrs: Object.fromEntries(all.modeLabels.map((label) => [label, alone(all.select([label]))])),
    notes: [...notes, ...noise.notes, ...narrowing],
    chosen: chosen.modeLabels,
    grid: csvGrid(scene),
    fileKind: noise.fileKind,
    plugins,
  };
}

export type Numbers = ReturnType<typeof numbersOf>;
