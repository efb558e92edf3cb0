export * from './hybrid/index.js';
export { calibrate, type CalibrationOptions } from './fit/calibrate.js';
