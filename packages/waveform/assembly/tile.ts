// Where the sum of the modes is itself smooth, it is taken at eight nodes and interpolated once.

import { SUM_STRIDE, SUMS } from './buffers';
import { CHEBYSHEV_BASIS, CHEBYSHEV_NODES, interpolate, meanSize, NODES, tail } from './interpolation';
import { add, address, both, get, getBoth, getPair, mul, setPair, sub } from './lanes';
import { loudnessAt } from './loudness';
import { Term, termAt } from './panel';
import { samplePair } from './recurrence';
import { addSamples, clearSums } from './samples';

/** Of the estimated error, relative to the local size of each polarisation, or to the loudness there. */
const TOLERANCE = 6e-5;

/** In bins, with room for an overhanging lane. */
const POSITIONS = memory.data(8 * (NODES + 2), 16);
/** One polynomial for each of the four sums. */
const COEFFICIENTS = memory.data(8 * 4 * NODES, 16);

function addAtNodes(term: Term, offset: i32): void {
  let node = 0;
  let panel = term.panel;
  while (panel && node < NODES) {
    while (node < NODES && get(POSITIONS, node) < panel.end) {
      samplePair(panel, getPair(POSITIONS, node), node);
      // If the second lane lies in a later panel, that one writes it again.
      node += get(POSITIONS, node + 1) < panel.end ? 2 : 1;
    }
    panel = panel.next;
  }
  if (node > 0) addSamples(offset, NODES, term.plus, term.cross, term.rotation);
}

/** The estimated error of one polarisation, whose real part is sum number `part`, over the tolerance. */
function fitPolarisation(part: i32, offset: i32, lastBin: i32): f64 {
  const re = address(SUMS, part * SUM_STRIDE + offset);
  const im = address(re, SUM_STRIDE);
  const coefficients = address(COEFFICIENTS, part * NODES);
  interpolate(CHEBYSHEV_BASIS, re, coefficients);
  interpolate(CHEBYSHEV_BASIS, im, address(coefficients, NODES));
  const error = tail(coefficients) + tail(address(coefficients, NODES));
  const size = max(meanSize(re) + meanSize(im), loudnessAt(lastBin, part / 2));
  return error === 0 ? 0 : error / (TOLERANCE * size);
}

/**
 * Fits the sum over `count` bins from `start`, and returns its error over the tolerance. The sums from
 * `offset` on, where those bins will go, hold the values at the nodes meanwhile.
 */
export function fitTile(termCount: i32, start: i32, count: i32, offset: i32): f64 {
  const halfWidth = (count - 1) / 2.0;
  for (let k = 0; k < NODES; k += 2) {
    setPair(POSITIONS, k, add(both(start + halfWidth), mul(both(halfWidth), getPair(CHEBYSHEV_NODES, k))));
  }
  clearSums(offset, NODES);
  for (let index = 0; index < termCount; index++) addAtNodes(termAt(index), offset);
  const last = start + count - 1;
  return max(fitPolarisation(0, offset, last), fitPolarisation(2, offset, last));
}

/** From both ends inwards: the even and the odd part at x also give the value at −x. */
function expand(coefficients: usize, count: i32, values: usize): void {
  const c0 = getBoth(coefficients, 0);
  const c1 = getBoth(coefficients, 1);
  const c2 = getBoth(coefficients, 2);
  const c3 = getBoth(coefficients, 3);
  const c4 = getBoth(coefficients, 4);
  const c5 = getBoth(coefficients, 5);
  const c6 = getBoth(coefficients, 6);
  const c7 = getBoth(coefficients, 7);
  const spacing = 2.0 / (count - 1);
  const stride = both(2 * spacing);
  let x = f64x2(-1, spacing - 1);
  for (let low = values, high = address(values, count - 2); low <= high + 8; low += 16, high -= 16) {
    const square = mul(x, x);
    const even = add(c0, mul(square, add(c2, mul(square, add(c4, mul(square, c6))))));
    const odd = mul(x, add(c1, mul(square, add(c3, mul(square, add(c5, mul(square, c7)))))));
    const mirrored = sub(even, odd);
    v128.store(low, add(even, odd));
    v128.store(high, v128.shuffle<f64>(mirrored, mirrored, 1, 0));
    x = add(x, stride);
  }
}

/** Writes the tile that was fitted last. */
export function expandTile(count: i32, offset: i32): void {
  for (let part = 0; part < 4; part++) {
    expand(address(COEFFICIENTS, part * NODES), count, address(SUMS, part * SUM_STRIDE + offset));
  }
}
