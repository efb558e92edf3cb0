export { DEFAULT_NOISE, noisePlugin } from './noise-plugin.js';
export { tabulatedNoise, type NoiseTable } from './tabulated-noise.js';
