export * from './hybrid/index.js';
