import {
  SOLAR_MASS_IN_SECONDS,
  type ComplexArray,
  type Simulation,
  type SimulationMode,
} from '@modemix/core';
import { requireSuitable } from '../validation/suitable.js';
import { lowestFrequency, transformSimulation } from '../validation/transform.js';

/** Fine enough to follow the phase of the last few hundred M, and far finer than any ringdown's width. */
const DELTA_MF = 2 ** -12;
const MIN_MF = 0.004;
const MAX_MF = 0.3;

/**
 * H(Mf) of some modes of a simulation, spherical or spheroidal, in units of G = c = M = 1. The frequencies run
 * up to 0.3 from 0.004, or from where the shortest mode is clear of its taper.
 */
export function fourierModes(
  simulation: Simulation,
  modes: readonly SimulationMode[],
): { Mf: Float64Array; values: ComplexArray[] } {
  // The transform needs a whole, steady chirp, but cares for neither spins nor masses.
  requireSuitable({ ...simulation, spin: 0, massRatio: 1 });
  const first = Math.ceil(Math.max(MIN_MF, lowestFrequency(simulation, modes)) / DELTA_MF);
  // With a total mass of one second, hertz are Mf.
  const grid = {
    totalMass: 1 / SOLAR_MASS_IN_SECONDS,
    fMin: first * DELTA_MF,
    fMax: MAX_MF,
    deltaF: DELTA_MF,
  };
  const series = transformSimulation(simulation, modes, grid);
  return {
    Mf: series.frequencies.slice(first),
    values: series.modes.map(({ re, im }) => ({ re: re.slice(first), im: im.slice(first) })),
  };
}
