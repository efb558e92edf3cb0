// What `npm start` runs: one waveform as data and as plots, and its signal-to-noise ratio, mode by mode.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';

const bin = join(import.meta.dirname, '..', 'packages', 'modemix', 'bin', 'modemix.js');
const source = '--mass1 36 --mass2 9 --distance 400 --inclination 1 --phase 0.9';

function modemix(command) {
  console.log(`\n$ modemix ${command}`);
  const { status } = spawnSync(process.execPath, [bin, ...command.split(' ')], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

mkdirSync('output', { recursive: true });
modemix(`waveform ${source} --f-max 1024 -o output/waveform.csv --plot output/waveform.svg`);
modemix(`waveform ${source} --domain time -o output/strain.csv --plot output/strain.svg`);
modemix(`snr ${source}`);
console.log('\nThe waveform is in output/: waveform.csv and .svg in frequency, strain.csv and .svg in time.');
