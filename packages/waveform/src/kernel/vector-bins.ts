import type { Instance } from './instance.js';
import { clear, firstBinAbove, type Bins, type Polarisations, type Term } from './kernel.js';

/** Samples one mode on its `bins` until polynomials fit it. */
function fitTerm(instance: Instance, index: number, term: Term, { step, start, end }: Bins): boolean {
  const { wasm, samples, powers } = instance;
  const { spectrum } = term;
  wasm.setTerm(index, term.plus, term.cross, term.rotation);

  let upper = end;
  for (let join = spectrum.joins.length - 1; join >= -1; join--) {
    const lower = join < 0 ? start : Math.max(start, firstBinAbove(spectrum.joins[join], step));
    if (lower >= upper) continue;
    if (!wasm.prependStretch(index, lower, upper)) return false;
    upper = lower;
  }

  for (let count; (count = wasm.proposeNodes(index, step)) > 0;) {
    spectrum.evaluate(instance.firstFrequencies(count), samples, powers);
    if (!wasm.fitSamples(index, count)) return false;
  }
  return true;
}

/** False, with nothing written, if a mode is not finite or is too rough to interpolate. */
export function fillBins(
  instance: Instance,
  terms: readonly Term[],
  bins: Bins,
  out: Polarisations,
): boolean {
  const { wasm, blockLength, sums } = instance;
  const { step, start } = bins;
  if (terms.length > instance.maxTerms) return false;

  wasm.reset();
  let silence = start;
  for (let index = 0; index < terms.length; index++) {
    const end = Math.min(bins.end, firstBinAbove(terms[index].spectrum.cutoff, step));
    if (!fitTerm(instance, index, terms[index], { step, start, end })) return false;
    silence = Math.max(silence, end);
  }

  const targets = [out.plus.re, out.plus.im, out.cross.re, out.cross.im];
  for (let offset = start; offset < silence; offset += blockLength) {
    const count = Math.min(blockLength, silence - offset);
    wasm.fillBlock(terms.length, offset, offset + count);
    for (let part = 0; part < targets.length; part++) {
      targets[part].set(count === blockLength ? sums[part] : sums[part].subarray(0, count), offset);
    }
  }
  clear(out, silence, bins.end);
  return true;
}
