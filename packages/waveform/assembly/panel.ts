// A mode on a uniform grid is a linked list of panels, on each of which it is three polynomials.

import { NODES } from './interpolation';
import { address, both, mul, sub } from './lanes';

export const enum Stage {
  Unsampled,
  Sampled,
  Accepted,
}

/** The bins from `start` up to, but not including, `end`. Its coefficients follow it in memory. */
@unmanaged
export class Panel {
  start: i32 = 0;
  end: i32 = 0;
  next: Panel | null = null;
  /** The mode may have a kink or a step after this panel. */
  endsAtJoin: bool = false;
  stage: Stage = Stage.Unsampled;
  /** In bins: x runs from −1 to 1 over `centre` ± `halfWidth`. */
  centre: f64 = 0;
  halfWidth: f64 = 0;
  /** 1/`halfWidth`. */
  scale: f64 = 0;
  /** The mode's mean amplitude, and the estimated error of the polynomials. */
  size: f64 = 0;
  error: f64 = 0;
  /** The most bins over which a cubic can stand in for the polynomials. */
  cubicRun: i32 = 0;
  /** The most bins over which eight nodes are sure to notice all that the mode does. */
  smoothRun: i32 = 0;

  get amplitude(): usize {
    return changetype<usize>(this) + HEADER_BYTES;
  }

  get quadrature(): usize {
    return address(this.amplitude, NODES);
  }

  get phase(): usize {
    return address(this.amplitude, 2 * NODES);
  }

  /** With no more bins than nodes, it is sampled at the bins themselves, and means nothing between them. */
  get isExact(): bool {
    return this.end - this.start <= NODES;
  }

  coordinate(bins: v128): v128 {
    return mul(sub(bins, both(this.centre)), both(this.scale));
  }
}

/** One mode's weights in the polarisations, and the first of its panels that is still needed. */
@unmanaged
export class Term {
  plus: f64 = 0;
  cross: f64 = 0;
  rotation: f64 = 0;
  panel: Panel | null = null;
}

const HEADER_BYTES = 80;
const PANEL_BYTES = HEADER_BYTES + 3 * NODES * 8;
const TERM_BYTES = 32;

/** A mode takes some 30 panels; one that exhausts these is too rough to interpolate. */
const MAX_PANELS = 8192;
export const MAX_TERMS = 64;

const PANELS = memory.data(MAX_PANELS * PANEL_BYTES, 16);
const TERMS = memory.data(MAX_TERMS * TERM_BYTES, 16);
let panelCount = 0;

export function termAt(index: i32): Term {
  return changetype<Term>(TERMS + index * TERM_BYTES);
}

export function releasePanels(): void {
  panelCount = 0;
}

/** Null when there is no room left. */
export function createPanel(start: i32, end: i32, endsAtJoin: bool, next: Panel | null): Panel | null {
  if (panelCount === MAX_PANELS) return null;
  const panel = changetype<Panel>(PANELS + panelCount++ * PANEL_BYTES);
  panel.start = start;
  panel.end = end;
  panel.endsAtJoin = endsAtJoin;
  panel.next = next;
  panel.stage = Stage.Unsampled;
  return panel;
}
