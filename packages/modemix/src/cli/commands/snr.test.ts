import { hasSharedData, readSharedCsv, sharedData } from '@modemix/test-support';
import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { commandLine } from '../run.fixture.js';

const { run, path } = commandLine();
const SNR = 'snr --mass1 36 --mass2 9 --distance 400 --inclination 1 --phase 0.9';

describe('modemix snr', () => {
  it('prints the whole and each mode, whose shares add up to 1', () => {
    const { stdout, stderr } = run(SNR);
    const [header, all, ...modes] = stdout
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    expect([header.join(), all[0], stderr]).toEqual(['mode,snr,share,f_min,f_max', 'all', '']);
    expect(Math.abs(all[1] / 35.58 - 1)).toBeLessThan(0.015);
    expect(modes).toHaveLength(6);
    expect(modes.reduce((sum, row) => sum + Number(row[2]), 0)).toBeCloseTo(1, 4);
  });

  it('gives zero, with a note, for 33 face-on', () => {
    const { stdout, stderr } = run('snr --mass1 36 --mass2 9 --modes 33 --json');
    expect(JSON.parse(stdout)).toMatchObject({ snr: 0, modes: { 33: { snr: 0, share: 0 } } });
    expect(stderr).toMatch(/only m = 2 is seen face-on/);
  });

  it('uses the matcher of a plugin', () => {
    const plugin = `const snr = (_, { fMin, fMax }) => ({ snr: 42, band: { fMin, fMax, narrowed: false } });
      const matcher = { name: 'mine', snr, innerProduct: () => ({ value: 0 }), match() {}, prepareTemplate() {} };
      export default { name: 'mine', register: (r) => r.register(Symbol.for('modemix.matcher'), { useFactory: () => matcher }) };`;
    writeFileSync(path('matcher.mjs'), plugin);
    expect(JSON.parse(run(`${SNR} --plugin matcher.mjs --json`).stdout).snr).toBe(42);
  });
});

describe.skipIf(!hasSharedData)('modemix snr with noise tables', () => {
  it('agrees with an independent code to 1.5 % on each', () => {
    const rows = readSharedCsv('expected', 'snr.csv');
    expect(rows).toHaveLength(11);
    for (const { file, kind, column, snr } of rows) {
      const { stdout } = run(
        `${SNR} --f-max 1000 --json --column ${column} --${kind}`,
        sharedData('noise', file),
      );
      expect(Math.abs(JSON.parse(stdout).snr / snr - 1), file).toBeLessThan(0.015);
    }
  });

  it('narrows the band to the table and says so, or refuses', () => {
    const narrowed = run(
      `${SNR} --f-min 5 --json --asd`,
      sharedData('noise', 'aLIGO_ZERO_DET_high_P_asd.txt'),
    );
    expect(JSON.parse(narrowed.stdout).band).toMatchObject({ fMin: 9, narrowed: true });
    expect(narrowed.stderr).toMatch(/narrowed to 9 to/);
    const refused = run(`${SNR} --psd`, sharedData('noise', 'lisa_psd.txt'));
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(/lisa_psd.*NOTHING_IN_BAND/) });
  });
});
