import type { Complex, ComplexArray, Simulation, SimulationMode } from '@modemix/core';
import { ModemixError } from '@modemix/core';

/** In M, counted from the peak of the simulation's 22 mode. */
export interface TimeWindow {
  readonly start: number;
  readonly end: number;
}

export function spanOf({ times }: SimulationMode): TimeWindow {
  return { start: times[0], end: times[times.length - 1] };
}

/** The times at which all the modes have data. */
export function commonSpan(modes: readonly SimulationMode[]): TimeWindow {
  const spans = modes.map(spanOf);
  return { start: Math.max(...spans.map((it) => it.start)), end: Math.min(...spans.map((it) => it.end)) };
}

export function evenTimes({ start, end }: TimeWindow, count: number): Float64Array {
  return Float64Array.from({ length: count }, (_, i) =>
    i === count - 1 ? end : start + ((end - start) * i) / (count - 1),
  );
}

export function requireMode({ name, modes }: Simulation, label: string, purpose: string): SimulationMode {
  const mode = modes.get(label);
  if (mode) return mode;
  const message = `${name} lacks mode ${label}, which ${purpose} needs; it has ${[...modes.keys()].join(', ')}.`;
  throw new ModemixError('UNSUITABLE_SIMULATION', message, { value: label, expected: `mode ${label}` });
}

export function valuesAt(mode: SimulationMode, times: Float64Array): ComplexArray {
  const { amplitude, phase } = mode.at(times);
  return {
    re: amplitude.map((size, i) => size * Math.cos(phase[i])),
    im: amplitude.map((size, i) => size * Math.sin(phase[i])),
  };
}

/** Σ a·b*. */
export function overlap(a: ComplexArray, b: ComplexArray): Complex {
  let [re, im] = [0, 0];
  for (let i = 0; i < a.re.length; i++) {
    re += a.re[i] * b.re[i] + a.im[i] * b.im[i];
    im += a.im[i] * b.re[i] - a.re[i] * b.im[i];
  }
  return { re, im };
}

export function norm(a: ComplexArray): number {
  return Math.sqrt(overlap(a, a).re);
}

/** Where `rising`, an increasing function, crosses zero; the nearer end of the range if it does not. */
export function crossing(rising: (time: number) => number, { start, end }: TimeWindow): number {
  for (let halving = 0; halving < 50; halving++) {
    const middle = (start + end) / 2;
    if (rising(middle) < 0) start = middle;
    else end = middle;
  }
  return (start + end) / 2;
}

/** The radians by which a mode's phase falls across the window. */
export function phaseAdvance(mode: SimulationMode, { start, end }: TimeWindow): number {
  const { phase } = mode.at(Float64Array.of(start, end));
  return phase[0] - phase[1];
}
