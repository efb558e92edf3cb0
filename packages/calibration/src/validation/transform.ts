import {
  ModemixError,
  SOLAR_MASS_IN_SECONDS,
  type ComplexArray,
  type ModeSeries,
  type Simulation,
  type SimulationMode,
} from '@modemix/core';
import { smoothStep } from '@modemix/core/math';
import FFT from 'fft.js';
import { endOf, meanFrequency, quadrupoleOf, startOf } from './chirp.js';

// Times are in M and frequencies in 1/M, except in `transformSimulation`'s arguments.

/** Samples for each M. The modes turn one way only, so this is also the highest frequency that they resolve. */
const MIN_SAMPLE_RATE = 0.5;
const MAX_SAMPLES = 2 ** 26;
const CHUNK = 2 ** 14;
const END_TAPER = 15;
/** A mode this much weaker than the strongest at the start loses under 1e-5 of the power by starting inside the band. */
const FAINT = 1e-3;
/** The share of a short simulation's inspiral that its taper may take. */
const MAX_TAPER_SHARE = 0.4;
/** A taper of length L disturbs frequencies up to this many times 1/L above its own: by 4e-6 in mismatch at most. */
const LEAKAGE = 1.2;

/** The time in which a Newtonian chirp leaves a frequency f behind, (df/dt)^(−½), at `time` before its end. */
const dwell = (time: number, frequency: number) => Math.sqrt((8 * Math.abs(time)) / (3 * frequency));

function frequencyAt(simulation: Simulation, m: number, time: number): number {
  const quadrupole = quadrupoleOf(simulation);
  // Averaged, since the frequency of a simulation is noisy.
  const span = Math.min(50, Math.abs(time) / 4) + 1;
  return (m / 2) * meanFrequency(quadrupole, Math.max(time - span, quadrupole.times[0]), time + span);
}

/** The shortest taper that a mode gets, at the start of its data. */
function firstTaper(simulation: Simulation, mode: SimulationMode): { start: number; end: number } {
  const start = Math.max(startOf(simulation, mode), quadrupoleOf(simulation).times[0]);
  const length = dwell(start, frequencyAt(simulation, mode.m, start));
  return { start, end: start + Math.min(length || Infinity, MAX_TAPER_SHARE * -start) };
}

/** How long before the peak the harmonic m passes a frequency; at most the length of the simulation. */
export function timeToPeak(simulation: Simulation, m: number, Mf: number): number {
  let [early, late] = [startOf(simulation, quadrupoleOf(simulation)), 0];
  while (late - early > 1) {
    const middle = (early + late) / 2;
    if (frequencyAt(simulation, m, middle) < Mf) early = middle;
    else late = middle;
  }
  return -early;
}

/** The lowest Mf at which the transforms of these modes are clear of their tapers. */
export function lowestFrequency(simulation: Simulation, modes: readonly SimulationMode[]): number {
  const tapers = modes.map((mode) => firstTaper(simulation, mode));
  const sizes = modes.map((mode, index) => {
    const times = new Float64Array(16).map((_, i) => tapers[index].end * (1 - i / 32));
    return Math.hypot(...mode.at(times).amplitude);
  });
  const edges = tapers.map(({ start, end }, index) =>
    sizes[index] < FAINT * Math.max(...sizes)
      ? 0
      : frequencyAt(simulation, modes[index].m, (start + end) / 2) + LEAKAGE / (end - start),
  );
  return Math.max(...edges);
}

/** A long taper that ends well before the band, as far as the data reach. */
function taperFor(simulation: Simulation, mode: SimulationMode, MfMin: number) {
  const first = firstTaper(simulation, mode);
  const passing = timeToPeak(simulation, mode.m, MfMin);
  const unit = dwell(passing, MfMin) + 100;
  const start = Math.max(first.start, -passing - 10 * unit);
  return { start, end: Math.max(first.end, start + 0.8 * (-passing - start)) };
}

/**
 * The transform of h_ℓ,−m = (−1)^ℓ h_ℓm*, at multiples of 1/(size·step). Samples are added up modulo the size,
 * which leaves the values at those frequencies exact however long the mode is.
 */
function transformMode(mode: SimulationMode, taper: { start: number; end: number }, step: number, fft: FFT) {
  const folded = new Float64Array(2 * fft.size);
  const end = endOf(mode);
  const scale = mode.l % 2 === 0 ? step : -step;
  const last = Math.ceil(end / step) - 1;
  for (let first = Math.floor(taper.start / step) + 1; first <= last; first += CHUNK) {
    const times = new Float64Array(Math.min(CHUNK, last - first + 1));
    for (let i = 0; i < times.length; i++) times[i] = (first + i) * step;
    const { amplitude, phase } = mode.at(times);
    for (let i = 0; i < times.length; i++) {
      const window =
        smoothStep((times[i] - taper.start) / (taper.end - taper.start)) *
        smoothStep((end - times[i]) / END_TAPER);
      const index = 2 * ((first + i) & (fft.size - 1));
      folded[index] += scale * window * amplitude[i] * Math.cos(phase[i]);
      folded[index + 1] -= scale * window * amplitude[i] * Math.sin(phase[i]);
    }
  }
  const spectrum = new Float64Array(folded.length);
  fft.transform(spectrum, folded);
  return spectrum;
}

function requireFewSamples(samples: number): void {
  if (samples <= MAX_SAMPLES) return;
  const expected = `at most ${MAX_SAMPLES} samples`;
  const message = `The transform would need ${samples.toPrecision(3)} samples; the limit is ${MAX_SAMPLES}. Raise deltaF or fMin, or lower fMax.`;
  throw new ModemixError('TOO_LARGE', message, { value: samples, expected });
}

/** H_ℓm in units of G = c = M = 1, on frequencies in Hz from 0 to `fMax`, and zero below `fMin`. */
export function transformSimulation(
  simulation: Simulation,
  modes: readonly SimulationMode[],
  { totalMass, fMin, fMax, deltaF }: { totalMass: number; fMin: number; fMax: number; deltaF: number },
): ModeSeries {
  const timeUnit = totalMass * SOLAR_MASS_IN_SECONDS;
  const count = Math.floor(fMax / deltaF + 1e-6) + 1;
  const size = 2 ** Math.ceil(Math.log2(Math.max(MIN_SAMPLE_RATE / (deltaF * timeUnit), count, 4)));
  const step = 1 / (size * deltaF * timeUnit);
  const tapers = modes.map((mode) => taperFor(simulation, mode, fMin * timeUnit));
  requireFewSamples(Math.max(size, ...tapers.map(({ start }) => -start / step)));

  const fft = new FFT(size);
  const inBand = (spectrum: Float64Array): ComplexArray => {
    const [re, im] = [new Float64Array(count), new Float64Array(count)];
    for (let k = Math.max(0, Math.ceil(fMin / deltaF - 1e-6)); k < count; k++) {
      re[k] = spectrum[2 * k];
      im[k] = spectrum[2 * k + 1];
    }
    return { re, im };
  };
  return {
    frequencies: new Float64Array(count).map((_, k) => k * deltaF),
    modes: modes.map((mode, index) => ({
      l: mode.l,
      m: mode.m,
      ...inBand(transformMode(mode, tapers[index], step, fft)),
    })),
  };
}
