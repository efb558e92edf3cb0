import { fourierModes } from '@modemix/calibration';
import { complex } from '@modemix/core/math';
import type { Model } from 'modemix';
import { entry, evenly } from './common.js';
import type { Run } from './data.js';

/** The last ten orbits or so. */
const LOWEST = 0.012;

/**
 * The delay in M, one of `delays`, and the rotation for which the model's H_ℓm·e^(im·rotation − 2πif·delay) is
 * closest to the run's. Each octave of the inspiral counts about alike.
 */
export function bestAlignment(model: Model, run: Run, delays: Iterable<number>) {
  const modes = model.modeLabels.map((label) => entry(run.modes, label));
  const { Mf, values } = fourierModes(run, modes);
  const modelled = [...model.modes({ massRatio: run.massRatio }, Mf).values()];
  const overlap = (index: number, delay: number) => {
    const [data, fit] = [values[index], modelled[index]];
    const term = (f: number, i: number) => {
      const product = complex.multiply({ re: fit.re[i], im: fit.im[i] }, { re: data.re[i], im: -data.im[i] });
      return complex.multiply(
        product,
        complex.polar(f < LOWEST ? 0 : f ** (4 / 3), -2 * Math.PI * f * delay),
      );
    };
    return Array.from(Mf, term).reduce(complex.add);
  };
  let best = { delay: 0, rotation: 0, gain: -Infinity };
  for (const delay of delays) {
    const overlaps = modes.map((_, index) => overlap(index, delay));
    for (const rotation of evenly(-Math.PI, Math.PI, 3600)) {
      const gain = overlaps.reduce(
        (sum, it, k) => sum + complex.multiply(it, complex.polar(1, modes[k].m * rotation)).re,
        0,
      );
      if (gain > best.gain) best = { delay, rotation, gain };
    }
  }
  return best;
}
