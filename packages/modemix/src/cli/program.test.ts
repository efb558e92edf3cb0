import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BUNDLE_RECORD_URL, isBundleCurrent } from '../../dist/cli/bundle-check.js';
import { parseCount, parseNumber, parseNumberList } from './options/numbers.js';
import { BIN, commandLine } from './run.fixture.js';

const { run, path } = commandLine();

describe('the command line', () => {
  it('lists its commands', () => {
    const { status, stdout } = run('--help');
    expect(status).toBe(0);
    expect(stdout).toMatch(/list .*modes .*waveform /s);
  });

  it.each([
    ['wavefrom', /Did you mean waveform/],
    ['waveform --mass_1 36 --mass2 9', /unknown option '--mass_1'/],
    ['waveform --mass1 NaN --mass2 9', /'NaN' is invalid/],
    ['waveform --mass1 -36 --mass2 9', /--mass1 must be a positive, finite number, not -36.*INVALID_VALUE/],
    ['waveform --mass1 4000 --mass2 1000', /NOTHING_IN_BAND/],
    [
      'waveform --mass1 36 --mass2 9 --delta-f 1e-12',
      /limit is .*Raise --delta-f or lower --f-max.*TOO_LARGE/,
    ],
    ['waveform --mass1 36 --mass2 1', /--extrapolate.*OUT_OF_RANGE/],
    ['waveform --mass1 36 --mass2 9 --modes 77', /"77".*22, 21, 33/],
    ['waveform --mass1 36 --mass2 9 --sample-rate 512', /--sample-rate must be left out/],
    ['waveform --mass1 36 --mass2 9 -o h.xlsx', /\.csv.*\.svg/],
    ['waveform --mass1 36 --mass2 9 -o absent/h.csv', /folder absent does not exist/],
  ])('refuses "%s" with status 2 and no stack', (words, message) => {
    const { status, stdout, stderr } = run(words);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, stdout]).toEqual([2, '']);
  });

  it('stops quietly when its reader closes the pipe', async () => {
    const child = spawn(process.execPath, [BIN, ...'waveform --mass1 36 --mass2 9'.split(' ')]);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([await once(child, 'close'), stderr]).toEqual([[0, null], '']);
  });

  it('uses its bundle only while the sources are unchanged', () => {
    expect(isBundleCurrent()).toBe(true);
    const record = JSON.parse(readFileSync(BUNDLE_RECORD_URL, 'utf8'));
    const files = record.sources['@modemix/mode-32'];
    expect(files).toContain('coefficients/mehta2019.json');
    files[0] = 'package.json';
    writeFileSync(path('record.json'), JSON.stringify(record));
    expect(isBundleCurrent(path('record.json'))).toBe(false);
  });
});

describe('numbers in options', () => {
  it('come singly, in lists and in ranges', () => {
    expect(parseNumberList('-1e2, 0:0.3:0.1,3:2:-1')).toEqual([-100, 0, 0.1, 0.2, 0.3, 3, 2]);
  });

  it('are never guessed', () => {
    for (const text of ['', '0x10', '1,5', '36kg', '1e999']) expect(() => parseNumber(text)).toThrow();
    for (const text of ['1,,2', '1:2', '1:2:0', '2:1:1', '0:1:1e-9'])
      expect(() => parseNumberList(text)).toThrow();
    for (const text of ['0', '1.5']) expect(() => parseCount(text)).toThrow();
  });
});
