import { parse, resolve } from 'node:path';
import { binaryOf, rejectUnknownKeys, type Simulation } from '@modemix/core';
import { blaming, type WarningOptions } from '../errors.js';
import { toModemixConventions } from './conventions.js';
import { readRawSimulation } from './formats.js';

export interface ReadSimulationOptions extends WarningOptions {
  /** For a file that does not state it. It replaces a stated one, with a warning if they differ. */
  readonly massRatio?: number;
}

/** Nominal mass ratios differ from the measured ones by less than this fraction. */
const MASS_RATIO_TOLERANCE = 0.01;

/** Reads a simulation in any known format, and brings it to modemix's conventions. */
export async function readSimulation(path: string, options: ReadSimulationOptions = {}): Promise<Simulation> {
  rejectUnknownKeys('options', options, ['massRatio', 'onWarning']);
  const atLeastOne = (ratio?: number) => (ratio === undefined ? undefined : binaryOf(ratio).massRatio);
  const given = atLeastOne(options.massRatio);
  const raw = await readRawSimulation(path);
  const stated = blaming(path, 'metadata', () => atLeastOne(raw.massRatio));
  if (given && stated && Math.abs(given / stated - 1) > MASS_RATIO_TOLERANCE) {
    options.onWarning?.(`${path} states a mass ratio of ${stated}; using ${given} as asked.`);
  }
  return {
    name: raw.name ?? parse(resolve(path)).base.replace(/\.(h5|hdf5|txt|dat|asc|csv)$/i, ''),
    massRatio: given ?? stated,
    spin: raw.spin,
    eccentricity: raw.eccentricity,
    ...toModemixConventions(path, raw),
  };
}
