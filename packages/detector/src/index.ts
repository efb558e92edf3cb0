export { DEFAULT_NOISE, noisePlugin } from './noise-plugin.js';
export { tabulatedNoise, type NoiseTable } from './tabulated-noise.js';
export { antennaResponse, project, type AntennaResponse, type Observation } from './response.js';
export { DETECTORS, type DetectorName } from './sites.js';
