import type { Scene } from './session.js';

/** In Hz. The finest step makes about 50 MB. */
const F_MAX = 2048;
const FINEST_STEP = 1 / 256;
const ROWS_PER_PIECE = 4096;

/** A step that resolves the signal, and a second for its ringdown. */
export function csvGrid({ chosen, source, fMin }: Scene) {
  const deltaF = 2 ** -Math.ceil(Math.log2(chosen.duration(source, { fMin }) + 1));
  return { fMin, fMax: F_MAX, deltaF: Math.max(deltaF, FINEST_STEP) };
}

/** What `modemix waveform` prints for the modes that are switched on. */
export function csvOf(scene: Scene): Blob {
  const { frequencies, plus, cross } = scene.chosen.frequencyDomain(scene.source, csvGrid(scene));
  const row = (k: number) => `${frequencies[k]},${plus.re[k]},${plus.im[k]},${cross.re[k]},${cross.im[k]}\n`;
  const pieces = ['frequency,hplus_re,hplus_im,hcross_re,hcross_im\n'];
  for (let first = 0; first < frequencies.length; first += ROWS_PER_PIECE) {
    pieces.push(
      Array.from(frequencies.subarray(first, first + ROWS_PER_PIECE), (_, k) => row(first + k)).join(''),
    );
  }
  return new Blob(pieces, { type: 'text/csv' });
}
