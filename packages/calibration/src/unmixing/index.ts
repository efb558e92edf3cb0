export { psi4 } from './psi4.js';
export { fourierModes } from './spectra.js';
export { unmix, type Settling, type UnmixedMode, type Unmixing, type UnmixOptions } from './unmix.js';
