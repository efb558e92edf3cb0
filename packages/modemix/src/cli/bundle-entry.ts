export { default as waveform } from './commands/waveform.js';
export { runProgram } from './program.js';
