export { hybridize, type Hybrid, type HybridOptions, type ModeJoin } from './hybridize.js';
export { postNewtonianInspiral, type PostNewtonianOptions } from './post-newtonian.js';
export type { TimeWindow } from './samples.js';
