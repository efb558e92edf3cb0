export { binaryOf, type Binary } from './binary.js';
export {
  invalidValue,
  isRecord,
  rejectUnknownKeys,
  requireFinite,
  requirePositive,
  unknownName,
} from './checks.js';
export type * from './contracts/matcher.js';
export type * from './contracts/mode.js';
export type * from './contracts/noise.js';
export type * from './contracts/physics.js';
export type * from './contracts/series.js';
export type * from './contracts/simulation.js';
export { isModemixError, ModemixError, type ErrorCode, type ErrorDetails } from './errors.js';
export { modeLabel, parseModeLabels, type ModeIndices } from './labels.js';
export { createModeSamples, modeValues } from './mode-samples.js';
export { createContainer, type Container } from './plugins/container.js';
export { singlePlugin, type Plugin, type Registry, type Resolver } from './plugins/plugin.js';
export { MATCHER, MIXING, modeToken, noiseToken, QNM, REMNANT, type Token } from './tokens.js';
export { MEGAPARSEC_IN_METRES, SOLAR_MASS_IN_METRES, SOLAR_MASS_IN_SECONDS } from './units.js';
