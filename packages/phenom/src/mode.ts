import type { Binary, MassRatioRange, Mode, ModeSpectrum, QnmModel, Resolver } from '@modemix/core';
import type { CalibratedMode, FormCoefficients } from './coefficients/file.js';
import { sharedCarrier } from './extended/shared-carrier.js';
import { ExtendedSpectrum } from './extended/spectrum.js';
import { paperParameters } from './paper/coefficients.js';
import { paperSpectrum } from './paper/spectrum.js';
import { ModePhysics, type Setting } from './setting.js';

function formOf(fit: FormCoefficients, resolver: Resolver): (setting: Setting) => ModeSpectrum {
  if (fit.form === 'mehta2019') {
    return (setting) => paperSpectrum(setting, paperParameters(fit.coefficients, setting.binary.eta));
  }
  const { carrier, envelope } = fit.coefficients;
  const carrierOf = sharedCarrier(carrier, resolver);
  return (setting) => new ExtendedSpectrum(setting, carrierOf(setting.binary.eta), envelope);
}

function narrowest(ranges: readonly MassRatioRange[]): MassRatioRange {
  return { min: Math.max(...ranges.map((it) => it.min)), max: Math.min(...ranges.map((it) => it.max)) };
}

/** A fit, standing on the remnant, QNM, mixing and lower modes that `resolver` has. */
export function calibratedMode(fit: CalibratedMode, resolver: Resolver, fallbackQnm?: QnmModel): Mode {
  const physics = new ModePhysics(fit.definition, resolver, fallbackQnm);
  const spectrumOf = formOf(fit, resolver);
  // Within one waveform, 22 is asked for by the engine and by every mode that it mixes into.
  let latest: { binary: Binary; spectrum: ModeSpectrum } | undefined;
  return {
    l: fit.definition.l,
    m: fit.definition.m,
    massRatioRange: narrowest([fit, ...physics.lowerModes].map((it) => it.massRatioRange)),
    forBinary(binary) {
      if (latest?.binary !== binary) latest = { binary, spectrum: spectrumOf(physics.settingFor(binary)) };
      return latest.spectrum;
    },
  };
}
