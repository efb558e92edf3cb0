export * from './hybrid/index.js';
export { calibrate, type CalibrationOptions } from './fit/calibrate.js';
export { faithfulness, type Faithfulness, type FaithfulnessOptions } from './validation/faithfulness.js';
export { requireSuitable } from './validation/suitable.js';
export * from './unmixing/index.js';
