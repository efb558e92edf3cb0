import { readFileSync } from 'node:fs';
import { hasSharedData, sharedData } from '@modemix/test-support';
import { describe, expect, it } from 'vitest';
import { commandLine, parseCsv } from '../run.fixture.js';

const { run, path } = commandLine();
const q6 = sharedData('nr', 'validate', 'BHaH_q6.h5');

describe.skipIf(!hasSharedData)('modemix unmix', () => {
  it('prints each spheroidal mode beside its spherical one, ringing at its own frequency', () => {
    const { stdout, stderr } = run('unmix --start 25 --end 35 --delta-t 5', q6);
    const columns = parseCsv(stdout);
    expect(columns.time).toEqual([25, 30, 35]);
    expect(Object.keys(columns).filter((name) => name.endsWith('_re'))).toEqual(
      ['h32', 's320', 'h43', 's430', 'h42', 's420'].map((name) => `${name}_re`),
    );
    // M_f ω of 320 is 0.670 at the remnant's spin of 0.37, and its mass is 0.985.
    for (const Mf of columns.s320_psi4_frequency)
      expect(Math.abs((2 * Math.PI * 0.985 * Mf) / 0.67 - 1)).toBeLessThan(0.05);
    expect(stderr).toMatch(/320 rings at Mf = 0\.10/);
  });

  it('removes the dip that 22 leaves in the spectrum of 32', () => {
    const columns = parseCsv(
      run('unmix --domain frequency --modes 32', sharedData('eob', 'fit', 'SEOBNRv5HM_q04.00.h5')).stdout,
    );
    const size = (name: string, Mf: number) => {
      const row = columns.Mf.findIndex((it) => it >= Mf);
      return Math.hypot(columns[`${name}_re`][row], columns[`${name}_im`][row]);
    };
    // Between the ringdown frequencies of 22 and 32, the two interfere.
    const dip = (name: string) => size(name, 0.083) / size(name, 0.1);
    expect(dip('h32')).toBeLessThan(0.7);
    expect(dip('s320')).toBeGreaterThan(0.9);
  });

  it('takes a spinning run only with its remnant', () => {
    const spinning = sharedData('nr', 'formats', 'sxs_classic_BBH0305_excerpt.h5');
    expect(run('unmix --modes 32', spinning).status).toBe(2);
    const { stdout } = run('unmix --modes 32 --final-mass 0.952 --final-spin 0.692 --json', spinning);
    const { settling } = JSON.parse(stdout).metadata.modes['32'];
    expect(settling.spheroidal.deviation).toBeLessThan(settling.spherical.deviation / 3);
  });

  it('draws a plot', () => {
    expect(run('unmix -o plot.svg', q6).status).toBe(0);
    expect(readFileSync(path('plot.svg'), 'utf8')).toContain('spheroidal 430');
  });

  it.each([
    ['--final-spin 0.4', /--final-mass is missing/],
    ['--start -5000', /--start must be from -447 to 9\d M/],
    ['--delta-t 1e-9', /the limit is 1000000/],
    ['--domain frequency --start 0', /--domain must be time/],
  ])('refuses %s', (words, message) => {
    expect(run(`unmix ${words}`, q6)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});
