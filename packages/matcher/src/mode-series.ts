import { isModemixError, modeToken, type ModeSeries } from '@modemix/core';
import { polarisationWeights } from '@modemix/core/math';
import { resolveSource, type Model, type Source, type UniformGrid } from '@modemix/waveform';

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
