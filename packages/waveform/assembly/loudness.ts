// How loud the loudest mode is along the grid. A mode that is drowned out there can be fitted more loosely.

import { both, get, getPair, mul, setPair } from './lanes';
import { Panel, Term } from './panel';

/** Eight cells an octave, for every bin that an i32 can hold. */
const CELLS = 8 * 31;
/** For each cell, a pair: the amplitude in h̃₊ and in h̃× that some mode keeps up throughout. */
const LOUDNESS = memory.data(16 * CELLS, 16);

/** The exponent of the bin's number, and the first three bits of its mantissa. */
function cellOf(bin: i32): i32 {
  return (reinterpret<i32>(f32(bin)) >> 20) - 8 * 127;
}

function weightsOf(term: Term): v128 {
  return f64x2.abs(f64x2(term.plus, term.cross));
}

export function clearLoudness(): void {
  memory.fill(LOUDNESS, 0, 16 * CELLS);
}

/** `least` is the term's least amplitude on the panel. The last cell is left out, as the mode may end in it. */
export function recordLoudness(term: Term, panel: Panel, least: f64): void {
  const loudness = mul(weightsOf(term), both(least));
  for (let cell = cellOf(panel.start), last = cellOf(panel.end); cell < last; cell++) {
    setPair(LOUDNESS, 2 * cell, f64x2.pmax(getPair(LOUDNESS, 2 * cell), loudness));
  }
}

/** From one cell to the next: f⁻⁶, which is steeper than any detector's noise falls. */
const STEEPEST_FALL = 0.6;

/** The far tail of a ringdown is drowned out by its own peak. */
export function spreadLoudness(): void {
  let level = both(0);
  for (let cell = 0; cell < CELLS; cell++) {
    level = f64x2.pmax(getPair(LOUDNESS, 2 * cell), mul(level, both(STEEPEST_FALL)));
    setPair(LOUDNESS, 2 * cell, level);
  }
}

/** In h̃₊ (`polarisation` 0) or h̃× (1). */
export function loudnessAt(bin: i32, polarisation: i32): f64 {
  return get(LOUDNESS, 2 * cellOf(bin) + polarisation);
}

/** An amplitude at which the term would be the loudest nowhere on the panel, in neither polarisation. */
export function drownedAmplitude(term: Term, panel: Panel): f64 {
  let least = both(Infinity);
  for (let cell = cellOf(panel.start), last = cellOf(panel.end - 1); cell <= last; cell++) {
    least = f64x2.pmin(least, getPair(LOUDNESS, 2 * cell));
  }
  const amplitude = f64x2.div(least, f64x2.pmax(weightsOf(term), both(f64.MIN_NORMAL_VALUE)));
  return min(f64x2.extract_lane(amplitude, 0), f64x2.extract_lane(amplitude, 1));
}
