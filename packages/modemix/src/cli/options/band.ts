import type { Band } from '@modemix/core';
import type { Command } from 'commander';
import { warn } from '../terminal.js';
import { parsePositive } from './numbers.js';

export interface BandOptions {
  readonly fMin: number;
  readonly fMax?: number;
}

export function addBandOptions(command: Command): Command {
  return command
    .option('--f-min <hz>', 'lowest frequency', parsePositive, 20)
    .option('--f-max <hz>', 'highest frequency (default: where the waveform ends)', parsePositive);
}

/** `reason` follows the band in the sentence. */
export function warnIfNarrowed({ fMin, fMax, narrowed }: Band, reason: string): void {
  if (narrowed)
    warn(`The band is narrowed to ${+fMin.toPrecision(5)} to ${+fMax.toPrecision(5)} Hz, ${reason}.`);
}

export function bandColumns(bands: readonly Band[]): Record<string, number[]> {
  return { f_min: bands.map(({ fMin }) => fMin), f_max: bands.map(({ fMax }) => fMax) };
}
