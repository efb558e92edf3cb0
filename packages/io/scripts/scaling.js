// Processor time and memory of each reader and writer, at a usual size and at ten times that.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sampledMode } from '@modemix/core/math';
import { readSimulation, readStrain, readWaveform, writeSimulation, writeTable } from '../dist/index.js';

/** 32 s of strain at 4096 Hz. */
const USUAL_ROWS = 131_072;
/** What a run costs before its size matters: Node and its libraries. */
const TINY_ROWS = 16;

function waveformTable(rows) {
  const frequency = new Float64Array(rows).map((_, i) => i / 64);
  const part = (trig) => frequency.map((f) => 1e-23 * trig(f));
  return { columns: { frequency, hplus_re: part(Math.cos), hplus_im: part(Math.sin) } };
}

function simulation(rows) {
  const times = new Float64Array(rows).map((_, i) => i + 8 - rows);
  const amplitude = times.map((t) => 0.3 / (1 + (t / 50) ** 2) ** 0.125);
  const mode = sampledMode({ l: 2, m: 2, times, amplitude, phase: times.map((t) => -0.1 * t) });
  return { name: 'toy', massRatio: 1, modes: new Map([['22', mode]]) };
}

function strainTable(rows) {
  const time = new Float64Array(rows).map((_, i) => 1e9 + i / 4096);
  return { columns: { time, strain: time.map((t) => 1e-21 * Math.sin(t)) } };
}

const waveformFile = { write: (path, rows) => writeTable(path, waveformTable(rows)), read: readWaveform };
const FILES = {
  'waveform.csv': waveformFile,
  'waveform.json': waveformFile,
  'waveform.npy': waveformFile,
  'waveform.h5': waveformFile,
  'strain.txt': { write: (path, rows) => writeTable(path, strainTable(rows)), read: readStrain },
  'simulation.h5': { write: (path, rows) => writeSimulation(path, simulation(rows)), read: readSimulation },
};

/** Each run has a process of its own, so that its peak memory is its own. */
function measure(folder, name, action, rows) {
  const args = [import.meta.filename, name, action, join(folder, `${rows}-${name}`), rows];
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(execFileSync(process.execPath, args));
  return { seconds: (userCPUTime + systemCPUTime) / 1e6, mebibytes: maxRSS / 1024 };
}

function report() {
  const folder = mkdtempSync(join(tmpdir(), 'modemix-scaling-'));
  console.log(`| file | action | ${USUAL_ROWS} rows | ${10 * USUAL_ROWS} rows |\n|---|---|---|---|`);
  try {
    for (const name of Object.keys(FILES)) {
      for (const action of ['write', 'read']) {
        const [tiny, ...runs] = [TINY_ROWS, USUAL_ROWS, 10 * USUAL_ROWS].map((rows) =>
          measure(folder, name, action, rows),
        );
        const cells = runs.map(({ seconds, mebibytes }) => {
          return `${Math.max(0, seconds - tiny.seconds).toFixed(2)} s, ${(mebibytes - tiny.mebibytes).toFixed(0)} MiB`;
        });
        console.log(`| ${name} | ${action} | ${cells.join(' | ')} |`);
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [name, action, path, rows] = process.argv.slice(2);
if (name === undefined) {
  report();
} else {
  await (action === 'write' ? FILES[name].write(path, Number(rows)) : FILES[name].read(path));
  console.log(JSON.stringify(process.resourceUsage()));
}
