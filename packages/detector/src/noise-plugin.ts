import { noiseToken, type Plugin } from '@modemix/core';
import { noiseFits } from './noise-fits.generated.js';
import { smoothNoise } from './smooth-noise.js';

/** The curve of Mehta et al. 2019. */
export const DEFAULT_NOISE = 'aligo-zero-detuned-high-power';

/** Registers every built-in noise curve under `noiseToken(name)`. */
export const noisePlugin: Plugin = {
  name: '@modemix/detector',
  register(registry) {
    for (const fit of noiseFits.curves) {
      registry.register(noiseToken(fit.name), { useFactory: () => smoothNoise(fit) });
    }
  },
};
