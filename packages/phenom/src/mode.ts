import type { Binary, MassRatioRange, Mode, ModeSpectrum, QnmModel, Resolver } from '@modemix/core';
import type { CalibratedMode, FormCoefficients } from './coefficients/file.js';
import { ExtendedSpectrum } from './extended/spectrum.js';
import { paperParameters } from './paper/coefficients.js';
import { paperSpectrum } from './paper/spectrum.js';
import { ModePhysics, type Setting } from './setting.js';

function spectrumOf(setting: Setting, fit: FormCoefficients): ModeSpectrum {
  return fit.form === 'extended'
    ? new ExtendedSpectrum(setting, fit.coefficients)
    : paperSpectrum(setting, paperParameters(fit.coefficients, setting.binary.eta));
}

function narrowest(ranges: readonly MassRatioRange[]): MassRatioRange {
  return { min: Math.max(...ranges.map((it) => it.min)), max: Math.min(...ranges.map((it) => it.max)) };
}

/** A fit, standing on the remnant, QNM, mixing and lower modes that `resolver` has. */
export function calibratedMode(fit: CalibratedMode, resolver: Resolver, fallbackQnm?: QnmModel): Mode {
  const physics = new ModePhysics(fit.definition, resolver, fallbackQnm);
  // Within one waveform, 22 is asked for by the engine and by every mode that it mixes into.
  let latest: { binary: Binary; spectrum: ModeSpectrum } | undefined;
  return {
    l: fit.definition.l,
    m: fit.definition.m,
    massRatioRange: narrowest([fit, ...physics.lowerModes].map((it) => it.massRatioRange)),
    forBinary(binary) {
      if (latest?.binary !== binary)
        latest = { binary, spectrum: spectrumOf(physics.settingFor(binary), fit) };
      return latest.spectrum;
    },
  };
}
