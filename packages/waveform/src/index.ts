export type { FrequencyDomainWaveform } from './frequency-domain.js';
export type { FrequencyGrid, FrequencyList, UniformGrid } from './grid.js';
export type { KernelName } from './kernel/kernel.js';
export { composeModel, type ComposeOptions, type Model } from './model.js';
export type { ModeList } from './selection.js';
export { resolveSource, type ResolvedSource, type Source } from './source.js';
export type { TimeDomainWaveform, TimeGrid } from './time-domain.js';
