import { ModemixError, type Simulation, type SimulationMode } from '@modemix/core';

export const endOf = ({ times }: SimulationMode) => times[times.length - 1];

/** The first time, in M, that is clear of junk radiation as far as the file says. */
export const startOf = (simulation: Simulation, { times }: SimulationMode) =>
  Math.max(times[0], simulation.referenceTime ?? -Infinity);

export function unsuitable({ name }: Simulation, problem: string, value: unknown, expected: string) {
  const message = `${name} cannot be compared or fitted: ${problem}; expected ${expected}.`;
  return new ModemixError('UNSUITABLE_SIMULATION', message, { value, expected });
}

export function quadrupoleOf(simulation: Simulation): SimulationMode {
  const mode = simulation.modes.get('22');
  if (mode) return mode;
  throw unsuitable(simulation, 'it has no 22 mode', [...simulation.modes.keys()], 'a 22 mode');
}

/** The mean Mf of a mode between two times. */
export function meanFrequency(mode: SimulationMode, from: number, to: number): number {
  const { phase } = mode.at(Float64Array.of(from, to));
  return (phase[0] - phase[1]) / (2 * Math.PI * (to - from));
}
