import type { ComplexArray } from '@modemix/core';

/**
 * Shares a block among the four nodes from `out[at]` on, by a cubic B-spline in y, which falls from 1 at the block's
 * first bin to 0 at the next block's. `s0` to `s3` are the running sum of its values, the running sum of that, and so on.
 */
function share(
  out: Float64Array,
  at: number,
  scale: number,
  s0: number,
  s1: number,
  s2: number,
  s3: number,
): void {
  const mask = out.length - 1;
  // The moments in y, y² and y³/6.
  const linear = s1 * scale;
  const square = (s2 + s2 - s1) * scale * scale;
  const cube = (s3 - s2 + s1 * (1 / 6)) * scale * scale * scale;
  const third = s0 * (2 / 3) - square + 3 * cube;
  const fourth = s0 * (1 / 6) + 0.5 * (square - linear) - cube;
  out[at & mask] += cube;
  out[(at + 2) & mask] += s0 - cube - third - fourth;
  out[(at + 4) & mask] += third;
  out[(at + 6) & mask] += fourth;
}

/** Spreads a·b* onto nodes `block` bins apart; node n, from −1 on, goes to `out` modulo its length. */
export function mergeBins(a: ComplexArray, b: ComplexArray, block: number, out: Float64Array): void {
  const { re: aRe, im: aIm } = a;
  const { re: bRe, im: bIm } = b;
  const { length } = aRe;
  const mask = out.length - 1;
  const scale = 1 / block;
  out.fill(0);
  for (let first = 0, node = 0; first < length; first += block, node += 2) {
    // Running sums need neither a table of weights nor a multiplication.
    // prettier-ignore
    let re0 = 0, im0 = 0, re1 = 0, im1 = 0, re2 = 0, im2 = 0, re3 = 0, im3 = 0;
    for (let k = first; k < first + block; k++) {
      if (k < length) {
        re0 += aRe[k] * bRe[k] + aIm[k] * bIm[k];
        im0 += aIm[k] * bRe[k] - aRe[k] * bIm[k];
      }
      re3 += re2 += re1 += re0;
      im3 += im2 += im1 += im0;
    }
    if (block === 1) {
      out[node & mask] += re0;
      out[(node + 1) & mask] += im0;
    } else {
      share(out, node - 2, scale, re0, re1, re2, re3);
      share(out, node - 1, scale, im0, im1, im2, im3);
    }
  }
}
