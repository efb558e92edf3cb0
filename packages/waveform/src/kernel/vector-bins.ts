import type { Instance } from './instance.js';
import { clear, firstBinAbove, type Bins, type Polarisations, type Term } from './kernel.js';

/** What the kernel returns when a mode is not finite, or too rough to interpolate. */
const FAILED = -1;

/** Tells the kernel a term's weights, and its bins between one join and the next. */
function declareTerm({ wasm }: Instance, index: number, term: Term, { step, start, end }: Bins): boolean {
  const { joins } = term.spectrum;
  wasm.setTerm(index, term.plus, term.cross, term.rotation);
  let upper = end;
  for (let join = joins.length - 1; join >= -1; join--) {
    const lower = join < 0 ? start : Math.max(start, firstBinAbove(joins[join], step));
    if (lower >= upper) continue;
    if (!wasm.prependStretch(index, lower, upper)) return false;
    upper = lower;
  }
  return true;
}

/** Evaluates a mode wherever the kernel asks for it next. Returns at how many nodes, or `FAILED`. */
function sample(instance: Instance, index: number, { spectrum }: Term, step: number): number {
  const { wasm, samples, powers } = instance;
  const count = wasm.proposeNodes(index, step);
  if (count <= 0) return count;
  spectrum.evaluate(instance.firstFrequencies(count), samples, powers);
  return wasm.fitSamples(index, count) ? count : FAILED;
}

/** Round by round over all the terms, so that each is judged knowing how loud the others are. */
function fitTerms(instance: Instance, terms: readonly Term[], step: number): boolean {
  let pending = terms.map((_, index) => index);
  while (pending.length > 0) {
    const counts = pending.map((index) => sample(instance, index, terms[index], step));
    if (counts.includes(FAILED)) return false;
    instance.wasm.spreadLoudness();
    pending = pending.filter((_, i) => counts[i] > 0);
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
  const { wasm, blockLength } = instance;
  const { step, start } = bins;
  if (terms.length > instance.maxTerms) return false;

  wasm.reset();
  let silence = start;
  for (let index = 0; index < terms.length; index++) {
    const end = Math.min(bins.end, firstBinAbove(terms[index].spectrum.cutoff, step));
    if (!declareTerm(instance, index, terms[index], { step, start, end })) return false;
    silence = Math.max(silence, end);
  }
  if (!fitTerms(instance, terms, step)) return false;

  for (let offset = start; offset < silence; offset += blockLength) {
    const count = Math.min(blockLength, silence - offset);
    wasm.fillBlock(terms.length, offset, offset + count);
    instance.copySums(count, out, offset);
  }
  clear(out, silence, bins.end);
  return true;
}
