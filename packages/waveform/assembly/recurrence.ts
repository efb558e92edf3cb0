// One mode, bin by bin: for where the sum of the modes oscillates too fast to be interpolated.

import { AMPLITUDE, PHASE, QUADRATURE, SUMS } from './buffers';
import { cos, sin } from './elementary';
import { add, address, both, getPair, mul, polynomial, productIm, productRe, setPair, sub } from './lanes';
import { Panel, Term } from './panel';
import { addSamples, addToSums } from './samples';

/** Setting up a recurrence costs as much as evaluating this many bins. */
const SHORTEST_RUN = 24;
/** Rounding errors grow as the cube of the length. */
const LONGEST_RUN = 512;

/** Four pairs each: the value of a cubic at the first two bins, and its three differences. */
const AMPLITUDE_TABLE = memory.data(64, 16);
const QUADRATURE_TABLE = memory.data(64, 16);
const PHASE_TABLE = memory.data(64, 16);

function pairFrom(bin: i32): v128 {
  return f64x2(bin, bin + 1);
}

/** Writes the mode at two positions, in bins, to the samples at `index`. */
export function samplePair(panel: Panel, bins: v128, index: i32): void {
  const x = panel.coordinate(bins);
  setPair(AMPLITUDE, index, polynomial(panel.amplitude, x));
  setPair(QUADRATURE, index, polynomial(panel.quadrature, x));
  setPair(PHASE, index, polynomial(panel.phase, x));
}

/** From four pairs of samples to differences over steps `r` times as long, by Newton's forward formula. */
function tabulate(samples: usize, r: f64, table: usize): void {
  const first = sub(getPair(samples, 2), getPair(samples, 0));
  const middle = sub(getPair(samples, 4), getPair(samples, 2));
  const second = sub(middle, first);
  const third = sub(sub(sub(getPair(samples, 6), getPair(samples, 4)), middle), second);
  const bend = add(second, mul(both((r - 2) / 3), third));
  setPair(table, 0, getPair(samples, 0));
  setPair(table, 2, mul(both(r), add(first, mul(both((r - 1) / 2), bend))));
  setPair(table, 4, mul(both(r * r), add(second, mul(both(r - 1), third))));
  setPair(table, 6, mul(both(r * r * r), third));
}

/** Returns the table's value, and moves it on by two bins. */
function advance(table: usize): v128 {
  const value = getPair(table, 0);
  const first = getPair(table, 2);
  const second = getPair(table, 4);
  setPair(table, 0, add(value, first));
  setPair(table, 2, add(first, second));
  setPair(table, 4, add(second, getPair(table, 6)));
  return value;
}

/** An even number of bins, over which the mode is a cubic. Differences of the phase become factors. */
function addRun(term: Term, panel: Panel, start: i32, count: i32, offset: i32): void {
  const spacing = (count - 2) / 3.0;
  for (let k = 0; k < 4; k++) samplePair(panel, add(pairFrom(start), both(k * spacing)), 2 * k);
  tabulate(AMPLITUDE, 2 / spacing, AMPLITUDE_TABLE);
  tabulate(QUADRATURE, 2 / spacing, QUADRATURE_TABLE);
  tabulate(PHASE, 2 / spacing, PHASE_TABLE);

  const phase = add(getPair(PHASE_TABLE, 0), both(term.rotation));
  let valueRe = cos(phase);
  let valueIm = sin(phase);
  let firstRe = cos(getPair(PHASE_TABLE, 2));
  let firstIm = sin(getPair(PHASE_TABLE, 2));
  let secondRe = cos(getPair(PHASE_TABLE, 4));
  let secondIm = sin(getPair(PHASE_TABLE, 4));
  const thirdRe = cos(getPair(PHASE_TABLE, 6));
  const thirdIm = sin(getPair(PHASE_TABLE, 6));
  const plus = both(term.plus);
  const cross = both(term.cross);

  for (let sum = address(SUMS, offset), end = address(sum, count); sum < end; sum += 16) {
    const amplitude = advance(AMPLITUDE_TABLE);
    const quadrature = advance(QUADRATURE_TABLE);
    const re = productRe(amplitude, quadrature, valueRe, valueIm);
    addToSums(sum, re, productIm(amplitude, quadrature, valueRe, valueIm), plus, cross);

    const nextValue = productRe(valueRe, valueIm, firstRe, firstIm);
    valueIm = productIm(valueRe, valueIm, firstRe, firstIm);
    valueRe = nextValue;
    const nextFirst = productRe(firstRe, firstIm, secondRe, secondIm);
    firstIm = productIm(firstRe, firstIm, secondRe, secondIm);
    firstRe = nextFirst;
    const nextSecond = productRe(secondRe, secondIm, thirdRe, thirdIm);
    secondIm = productIm(secondRe, secondIm, thirdRe, thirdIm);
    secondRe = nextSecond;
  }
}

/** Adds the bins from `start` up to `end` to the sums, which begin at the bin `origin`. */
export function addBins(term: Term, start: i32, end: i32, origin: i32): void {
  let bin = start;
  let panel = term.panel;
  while (panel && bin < end) {
    const stop = min(end, panel.end);
    const run = min(panel.cubicRun, LONGEST_RUN);
    while (min(run, stop - bin) >= SHORTEST_RUN) {
      const count = min(run, stop - bin) & ~1;
      addRun(term, panel, bin, count, bin - origin);
      bin += count;
    }
    for (let i = 0; i < stop - bin; i += 2) samplePair(panel, pairFrom(bin + i), i);
    addSamples(bin - origin, stop - bin, term.plus, term.cross, term.rotation);
    bin = stop;
    panel = panel.next;
  }
}
