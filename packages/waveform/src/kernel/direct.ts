import { modeValues } from '@modemix/core';
import { clear, notFinite, type Kernel, type Polarisations, type Term } from './kernel.js';

/** Frequencies evaluated at a time, so that memory does not grow with the grid. */
const BLOCK = 4096;

function addTerm(term: Term, Mf: Float64Array, offset: number, { plus, cross }: Polarisations): void {
  const values = modeValues(term.spectrum, Mf);
  const cos = Math.cos(term.rotation);
  const sin = Math.sin(term.rotation);
  for (let i = 0; i < Mf.length; i++) {
    const re = values.re[i] * cos - values.im[i] * sin;
    const im = values.re[i] * sin + values.im[i] * cos;
    if (!Number.isFinite(re + im)) throw notFinite(term, Mf[i]);
    plus.re[offset + i] += term.plus * re;
    plus.im[offset + i] += term.plus * im;
    cross.re[offset + i] -= term.cross * im;
    cross.im[offset + i] += term.cross * re;
  }
}

function fill(
  terms: readonly Term[],
  start: number,
  end: number,
  frequencyAt: (index: number) => number,
  out: Polarisations,
): void {
  clear(out, start, end);
  for (let offset = start; offset < end; offset += BLOCK) {
    const Mf = new Float64Array(Math.min(BLOCK, end - offset));
    for (let i = 0; i < Mf.length; i++) Mf[i] = frequencyAt(offset + i);
    for (const term of terms) addTerm(term, Mf, offset, out);
  }
}

/** Every mode at every frequency: the reference for the vector kernel, and its fallback. */
export const directKernel: Kernel = {
  name: 'direct',
  fillBins(terms, { step, start, end }, out) {
    fill(terms, start, end, (bin) => bin * step, out);
  },
  fillList(terms, frequencies, timeUnit, out) {
    fill(terms, 0, frequencies.length, (i) => frequencies[i] * timeUnit, out);
  },
};
