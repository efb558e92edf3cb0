export { writeFileAtomically, type FileContent } from './atomic.js';
export type { WarningOptions } from './errors.js';
export { readJson } from './json.js';
export { readSimulation, type ReadSimulationOptions } from './simulation/read.js';
