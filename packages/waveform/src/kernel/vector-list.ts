import type { Instance } from './instance.js';
import { clear, type Polarisations, type Term } from './kernel.js';

/** Puts into `order` the indices of the positive frequencies from `start` up to `end`, lowest first. */
function sortBlock(frequencies: Float64Array, start: number, end: number, order: Uint32Array): number {
  let count = 0;
  let previous = 0;
  let isAscending = true;
  for (let i = start; i < end; i++) {
    if (frequencies[i] === 0) continue;
    isAscending &&= frequencies[i] >= previous;
    previous = frequencies[i];
    order[count++] = i;
  }
  if (!isAscending) order.subarray(0, count).sort((a, b) => frequencies[a] - frequencies[b]);
  return count;
}

/** Sums the terms at the instance's first `count` frequencies. As they ascend, a cutoff leaves a prefix. */
function sumBlock(instance: Instance, terms: readonly Term[], count: number): void {
  const { wasm, Mf, samples, powers } = instance;
  wasm.computePowers(count);
  wasm.clearSums(0, count);
  for (const { spectrum, plus, cross, rotation } of terms) {
    let inBand = count;
    while (inBand > 0 && Mf[inBand - 1] > spectrum.cutoff) inBand--;
    if (inBand === 0) continue;
    samples.quadrature.fill(0, 0, inBand);
    spectrum.evaluate(instance.firstFrequencies(inBand), samples, powers);
    wasm.addSamples(0, inBand, plus, cross, rotation);
  }
}

/** Nothing is interpolated here. False if the result is not finite. */
export function fillList(
  instance: Instance,
  terms: readonly Term[],
  frequencies: Float64Array,
  timeUnit: number,
  out: Polarisations,
): boolean {
  const { blockLength, Mf, order } = instance;
  const [plusRe, plusIm, crossRe, crossIm] = instance.sums;
  const { plus, cross } = out;
  let checksum = 0;
  for (let start = 0; start < frequencies.length; start += blockLength) {
    const end = Math.min(frequencies.length, start + blockLength);
    const count = sortBlock(frequencies, start, end, order);
    if (count < end - start) clear(out, start, end);
    for (let i = 0; i < count; i++) Mf[i] = frequencies[order[i]] * timeUnit;
    sumBlock(instance, terms, count);
    for (let i = 0; i < count; i++) {
      const index = order[i];
      plus.re[index] = plusRe[i];
      plus.im[index] = plusIm[i];
      cross.re[index] = crossRe[i];
      cross.im[index] = crossIm[i];
      checksum += plusRe[i];
    }
  }
  return Number.isFinite(checksum);
}
