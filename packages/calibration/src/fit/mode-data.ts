import { binaryOf, modeLabel, ModemixError, type ModeIndices } from '@modemix/core';
import { ringdownCutoff, type ModePhysics, type Setting } from '@modemix/phenom/forms';
import type { Sample, TrainingWaveform } from './data/nodes.js';

/** One mode of one waveform, up to the cutoff of the forms. */
export interface ModeData {
  readonly waveform: TrainingWaveform;
  readonly setting: Setting;
  readonly eta: number;
  readonly samples: readonly Sample[];
}

export function distinctEtas(data: readonly ModeData[]): number {
  return new Set(data.map(({ eta }) => eta.toFixed(4))).size;
}

/** `needed` is the number of mass ratios that a form's dependence on η needs. */
export function requireMassRatios(mode: ModeIndices, data: ModeData[], needed: number): ModeData[] {
  const found = distinctEtas(data);
  if (found >= needed) return data;
  const expected = `at least ${needed} different mass ratios`;
  const hint = mode.m % 2 === 1 ? ' (odd m vanishes for equal masses)' : '';
  const message = `Fitting mode ${modeLabel(mode)} needs ${expected}, but the inputs carry it in full at ${found}${hint}. Add inputs, or leave the mode out.`;
  throw new ModemixError('INSUFFICIENT_DATA', message, { value: found, expected });
}

/** The waveforms that carry a mode, of which there must be `needed` mass ratios. */
export function modeData(physics: ModePhysics, waveforms: readonly TrainingWaveform[], needed: number) {
  const data = waveforms.flatMap((waveform): ModeData[] => {
    const samples = waveform.modes.get(modeLabel(physics.definition));
    if (!samples) return [];
    const setting = physics.settingFor(binaryOf(waveform.massRatio));
    const cutoff = ringdownCutoff(setting.ringdown);
    return [{ waveform, setting, eta: setting.binary.eta, samples: samples.filter((it) => it.Mf < cutoff) }];
  });
  return requireMassRatios(physics.definition, data, needed);
}
