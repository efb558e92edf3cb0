// Walks along the grid, and chooses between a tile and going bin by bin.

import { BLOCK } from './buffers';
import { shrinkage } from './interpolation';
import { clearLoudness } from './loudness';
import { releasePanels, termAt } from './panel';
import { addBins } from './recurrence';
import { clearSums } from './samples';
import { expandTile, fitTile } from './tile';

/** A shorter tile would save nothing. */
const SHORTEST_TILE = 16;

/** The length of tile to try next, adapted like the step of an integrator. */
let tileLength = BLOCK;

/** Forgets the last waveform, so that no result depends on an earlier one. */
export function reset(): void {
  releasePanels();
  clearLoudness();
  tileLength = BLOCK;
}

/** Drops the panels that end before `bin`, and returns how far from there, up to `limit`, a tile may go. */
function smoothUntil(termCount: i32, bin: i32, limit: i32): i32 {
  let end = limit;
  for (let index = 0; index < termCount; index++) {
    const term = termAt(index);
    let panel = term.panel;
    while (panel && panel.end <= bin) panel = panel.next;
    term.panel = panel;
    while (panel && panel.start < end) {
      end = min(end, max(panel.start, bin + panel.smoothRun));
      if (panel.endsAtJoin) end = min(end, panel.end);
      panel = panel.next;
    }
  }
  return end;
}

/** The end of the last of the current panels that allows no tile, or `bin` if there is none. */
function roughUntil(termCount: i32, bin: i32): i32 {
  let end = bin;
  for (let index = 0; index < termCount; index++) {
    const panel = termAt(index).panel;
    if (panel && panel.smoothRun < SHORTEST_TILE) end = max(end, panel.end);
  }
  return end;
}

/** Writes the bins from `start` up to `end` to the sums. Blocks must come in ascending order. */
export function fillBlock(termCount: i32, start: i32, end: i32): void {
  for (let bin = start; bin < end;) {
    let stop = smoothUntil(termCount, bin, min(end, bin + tileLength));
    const count = stop - bin;
    if (count >= SHORTEST_TILE) {
      const excess = fitTile(termCount, bin, count, bin - start);
      const allowed = i32(min<f64>((0.92 * count) / shrinkage(excess), BLOCK));
      tileLength = min(allowed, 2 * tileLength);
      if (excess <= 1) {
        expandTile(count, bin - start);
        bin = stop;
      }
      continue;
    }

    if (tileLength < SHORTEST_TILE) {
      // A chirp slows down with frequency, so try again a little higher.
      stop = bin + max(2 * SHORTEST_TILE, bin / 8);
      tileLength = SHORTEST_TILE;
    }
    stop = min(end, max(stop, roughUntil(termCount, bin)));
    clearSums(bin - start, stop - bin);
    for (let index = 0; index < termCount; index++) addBins(termAt(index), bin, stop, start);
    bin = stop;
  }
}
