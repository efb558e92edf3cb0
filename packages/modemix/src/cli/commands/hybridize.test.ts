import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { wrapAngle } from '@modemix/core/math';
import { readSimulation } from '@modemix/io';
import { hasSharedData, sharedData } from '@modemix/test-support';
import { describe, expect, it } from 'vitest';
import { commandLine } from '../run.fixture.js';

const { run, path } = commandLine();
const eob = sharedData('eob', 'verify', 'SEOBNRv5HM_q06.00.h5');
const nr = sharedData('nr', 'validate', 'BHaH_q6.h5');

describe.skipIf(!hasSharedData)('modemix hybridize', () => {
  it('writes the inspiral before the window and the simulation after it', async () => {
    const { status, stdout, stderr } = run(
      'hybridize --window -430,-150 -o hybrid.h5 --json',
      nr,
      '--inspiral',
      eob,
    );
    expect(status).toBe(0);
    expect(stderr).toMatch(/lacks 42, 54, 66/);
    const { timeShift, rotation, joins } = JSON.parse(stdout);
    // Both have their peak at t = 0, which the alignment does not know.
    expect(Math.abs(timeShift)).toBeLessThan(1);
    expect(joins['22'].residual).toBeLessThan(0.01);
    expect(joins['33'].residual).toBeLessThan(0.02);
    expect(joins['42']).toMatchObject({ inspiral: 'rescaled', residual: expect.closeTo(0, 1) });

    const [hybrid, early, late] = await Promise.all(
      [path('hybrid.h5'), eob, nr].map((it) => readSimulation(it)),
    );
    expect(hybrid.massRatio).toBeCloseTo(6, 9);
    for (const [source, time, shift, turn] of [
      [early, -50_000.3, timeShift, rotation],
      [late, 10.3, 0, 0],
    ]) {
      const actual = hybrid.modes.get('33').at(Float64Array.of(time));
      const expected = source.modes.get('33').at(Float64Array.of(time - shift));
      expect(actual.amplitude[0] / expected.amplitude[0]).toBeCloseTo(1, 4);
      expect(wrapAngle(actual.phase[0] - expected.phase[0] + 3 * turn)).toBeCloseTo(0, 3);
    }
  });

  it("matches SXS:BBH:2325 with post-Newtonian theory's phase, amplitudes and signs", () => {
    const { stdout } = run('hybridize --json --modes 32,44,33', sharedData('nr', 'validate', 'SXS_BBH_2325'));
    const { joins } = JSON.parse(stdout);
    expect(joins['22'].residual).toBeLessThan(3e-3);
    expect(joins['32'].residual).toBeLessThan(0.05);
    expect(joins['44'].residual).toBeLessThan(0.05);
    expect(joins['33'].relativeAmplitude).toBeLessThan(1e-4);
  });

  it('refuses a spinning run, and writes nothing', () => {
    const { status, stderr } = run('hybridize -o spinning.h5', sharedData('nr', 'formats', 'lvc_GT0001.h5'));
    expect([status, existsSync(path('spinning.h5'))]).toEqual([2, false]);
    expect(stderr).toMatch(/it is spinning/);
  });

  it('does not write over its input', () => {
    copyFileSync(nr, path('run.h5'));
    expect(run('hybridize run.h5 -o ./run.h5').status).toBe(2);
    expect(readFileSync(path('run.h5')).equals(readFileSync(nr))).toBe(true);
  });
});

it.each([
  ['--window -2000', /two times in M/],
  ['-o hybrid.csv', /ending in \.h5/],
  ['--inspiral long.h5 --start-frequency 0.001', /cannot be used with/],
])('modemix hybridize refuses %s', (words, message) => {
  expect(run(`hybridize run.h5 ${words}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
