import {
  binaryOf,
  isModemixError,
  MATCHER,
  modeToken,
  parseModeLabels,
  rejectUnknownKeys,
  requirePositive,
  SOLAR_MASS_IN_SECONDS,
  type Band,
  type ModeSeries,
  type Weighting,
} from '@modemix/core';
import { polarisationWeights } from '@modemix/core/math';
import { resolveSource, type Model, type ModeList, type Source, type UniformGrid } from '@modemix/waveform';
import { checkWeighting } from './weights.js';

/** An inclination at which h₊ holds a good part of every mode. */
const OBLIQUE = 1;

/**
 * The modes that a model emits, each made by its kernel, in 1/Hz at the source's distance. The orbit is turned so
 * that azimuth 0 gives the source's own waveform. A mode that ends below the band is left out.
 */
export function modeSeries(model: Model, source: Source, grid: UniformGrid): ModeSeries {
  const oblique = { ...resolveSource(source), inclination: OBLIQUE };
  let outOfBand: unknown;
  const modes = model.modeLabels.flatMap((label) => {
    const { l, m } = model.container.resolve(modeToken(label));
    try {
      const { frequencies, plus } = model.select([label]).frequencyDomain(oblique, grid);
      const scale = 1 / polarisationWeights(l, m, OBLIQUE).plus;
      for (let k = 0; k < frequencies.length; k++) {
        plus.re[k] *= scale;
        plus.im[k] *= scale;
      }
      return [{ frequencies, mode: { l, m, ...plus } }];
    } catch (error) {
      if (!isModemixError(error) || error.code !== 'NOTHING_IN_BAND') throw error;
      outOfBand = error;
      return [];
    }
  });
  if (modes.length === 0) throw outOfBand;
  return { frequencies: modes[0].frequencies, modes: modes.map(({ mode }) => mode) };
}

export interface ModeSetOptions extends Weighting {
  /** The template's modes: any that the model has registered. */
  readonly modes: ModeList;
  /** In Hz. Unless given, as fine as the signal's length needs, up to a limit on the number of bins. */
  readonly deltaF?: number;
}

/**
 * Signal and template chirp together, so their product varies slowly and needs no grid that resolves either.
 * A coarser grid only aliases the small cross terms between different m.
 */
const MAX_BINS = 2 ** 15;
const MIN_BINS = 2 ** 9;

/** In Hz, where the last mode ends. */
function cutoffOf(model: Model, source: Source): number {
  const { mass1, mass2 } = resolveSource(source);
  const binary = binaryOf(mass1 / mass2);
  const cutoffs = model.modeLabels.map(
    (it) => model.container.resolve(modeToken(it)).forBinary(binary).cutoff,
  );
  return Math.max(...cutoffs) / ((mass1 + mass2) * SOLAR_MASS_IN_SECONDS);
}

/**
 * 1 − the match between h₊ of a source, with the modes that the model emits, and the same binary with `modes`
 * alone, maximised over time, azimuth and polarisation. The band starts at 20 Hz unless given.
 */
export function modeSetMismatch(
  model: Model,
  source: Source,
  options: ModeSetOptions,
): { mismatch: number; band: Band } {
  rejectUnknownKeys('options', options, ['modes', 'noise', 'fMin', 'fMax', 'deltaF']);
  const { noise, fMin = 20 } = options;
  checkWeighting({ noise, fMin: requirePositive('fMin', fMin), fMax: options.fMax });
  const template = model.select(parseModeLabels(options.modes));
  const fMax = options.fMax ?? Math.max(cutoffOf(model, source), cutoffOf(template, source), 2 * fMin);
  const top = Math.max(Math.min(fMax, noise.fMax), 1.5 * fMin);
  const bins = Math.min(Math.max(top * model.duration(source, { fMin }), MIN_BINS), MAX_BINS / 2);
  const grid = { fMin, fMax: top, deltaF: options.deltaF ?? 2 ** Math.floor(Math.log2(top / bins)) };

  const { frequencies, plus } = model.frequencyDomain(source, grid);
  const { match, band } = model.container
    .resolve(MATCHER)
    .prepareTemplate(modeSeries(template, source, grid), { noise, fMin, fMax })
    .match({ frequencies, ...plus }, { inclination: source.inclination });
  return { mismatch: 1 - match, band };
}
