import type { Simulation, SimulationMode } from '@modemix/core';
import { endOf, meanFrequency, quadrupoleOf, startOf, unsuitable } from './chirp.js';

/** Either costs a mismatch of the order of the models' own errors. */
const MAX_SPIN = 0.01;
const MAX_ECCENTRICITY = 0.01;
/** In M, before and after the peak: about three orbits, and the ringdown down to a few per cent. */
const MIN_INSPIRAL = 250;
const MIN_RINGDOWN = 45;

/**
 * A lower bound, for files that state none. On an eccentric orbit the frequency swings by 2e about its trend,
 * while on a circular one it only rises.
 */
function evidentEccentricity(simulation: Simulation, quadrupole: SimulationMode): number {
  const step = 25;
  // The first quarter may hold junk radiation that the file does not mark.
  const start = Math.max(0.75 * startOf(simulation, quadrupole), -20_000);
  let [highest, fall] = [0, 0];
  for (let time = start; time + step < -100; time += step) {
    const frequency = meanFrequency(quadrupole, time, time + step);
    highest = Math.max(highest, frequency);
    fall = Math.max(fall, 1 - frequency / highest);
  }
  return fall / 4;
}

function requireWhole(simulation: Simulation): void {
  for (const [label, mode] of simulation.modes) {
    const [before, after] = [-startOf(simulation, mode), endOf(mode)];
    if (after < MIN_RINGDOWN) {
      const where = `${Math.abs(after).toFixed(0)} M ${after < 0 ? 'before' : 'after'}`;
      const problem = `it is cut short, since its ${label} mode ends ${where} the peak of |h₂₂|`;
      throw unsuitable(simulation, problem, after, `at least ${MIN_RINGDOWN} M of ringdown`);
    }
    if (before < MIN_INSPIRAL) {
      const problem = `it is cut short, since its ${label} mode has ${Math.max(before, 0).toFixed(0)} M before the peak of |h₂₂|`;
      throw unsuitable(simulation, problem, before, `at least ${MIN_INSPIRAL} M of inspiral`);
    }
  }
}

/** Refuses, with the reason, what a nonspinning, circular model cannot be compared with or fitted to. */
export function requireSuitable(simulation: Simulation): Simulation & { readonly massRatio: number } {
  const { spin = 0, massRatio } = simulation;
  if (spin > MAX_SPIN) {
    throw unsuitable(
      simulation,
      `it is spinning, with a spin of ${spin.toPrecision(2)}`,
      spin,
      `spins of at most ${MAX_SPIN}`,
    );
  }
  const quadrupole = quadrupoleOf(simulation);
  requireWhole(simulation);
  const stated = simulation.eccentricity ?? 0;
  const eccentricity = stated > MAX_ECCENTRICITY ? stated : evidentEccentricity(simulation, quadrupole);
  if (eccentricity > MAX_ECCENTRICITY) {
    const size = eccentricity.toPrecision(2);
    const evidence = eccentricity === stated ? size : `${size} or more, from the swing of its frequency`;
    const problem = `it is eccentric, with an eccentricity of ${evidence}`;
    throw unsuitable(simulation, problem, eccentricity, `at most ${MAX_ECCENTRICITY}`);
  }
  if (massRatio === undefined) {
    const expected = 'a mass ratio in the file, or given as massRatio (--mass-ratio)';
    throw unsuitable(simulation, 'its mass ratio is unknown', massRatio, expected);
  }
  return { ...simulation, massRatio };
}
