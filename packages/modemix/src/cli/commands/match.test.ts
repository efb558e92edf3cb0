import { writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { createModel } from '../../index.js';
import { commandLine, parseCsv } from '../run.fixture.js';

const { run, path } = commandLine();
const source = { mass1: 36, mass2: 9, distance: 400, inclination: 1, phase: 0.9 };

function writeWaveform(name, { fMin = 20, fMax = 1024, delay = 0, turn = 0, scale = 1 }) {
  const { frequencies, plus } = createModel().frequencyDomain(source, { fMin, fMax, deltaF: 0.25 });
  const rows = Array.from(frequencies, (f, k) => {
    const angle = Math.atan2(plus.im[k], plus.re[k]) + turn - 2 * Math.PI * f * delay;
    const size = scale * Math.hypot(plus.re[k], plus.im[k]);
    return `${f} ${size * Math.cos(angle)} ${size * Math.sin(angle)}\n`;
  });
  writeFileSync(path(name), rows.join(''));
}

describe('modemix match', () => {
  beforeAll(() => writeWaveform('a.txt', {}));

  it('returns the shifts, and the band that both files cover', () => {
    writeWaveform('moved.txt', { fMax: 512, delay: 0.37 / 2048, turn: 0.7 });
    const { stdout, stderr } = run('match moved.txt a.txt --json');
    const result = JSON.parse(stdout);
    expect(Math.abs(result.mismatch)).toBeLessThan(1e-10);
    expect(result.timeShift * 2048).toBeCloseTo(0.37, 7);
    expect(result.phaseShift).toBeCloseTo(0.7, 7);
    expect(result.band).toEqual({ fMin: 20, fMax: 512, narrowed: true });
    expect(stderr).toMatch(/narrowed to 20 to 512 Hz/);
  });

  it('warns when one file starts later than the other', () => {
    writeWaveform('late.txt', { fMin: 40 });
    const { stdout, stderr } = run('match a.txt late.txt');
    expect(parseCsv(stdout).match[0]).toBeLessThan(0.95);
    expect(stderr).toMatch(/late\.txt is zero below 40 Hz/);
  });

  it('names the files when one is zero', () => {
    writeWaveform('zero.txt', { scale: 0 });
    const stderr = expect.stringMatching(/second waveform is zero.*zero\.txt.*ZERO_WAVEFORM/);
    expect(run('match a.txt zero.txt')).toMatchObject({ status: 2, stderr });
  });
});
