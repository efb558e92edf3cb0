import { hasSharedData, readSharedCsv } from '@modemix/test-support';
import { describe, expect, it } from 'vitest';
import { antennaResponse, DETECTORS, project } from './index.js';
import { siderealTime } from './sidereal-time.js';

const seen = {
  detector: 'H1',
  rightAscension: 1.95,
  declination: -1.27,
  polarisation: 0.8,
  gpsTime: 1126259462.4,
};

describe('antennaResponse', () => {
  it.skipIf(!hasSharedData)('agrees with LALSuite', () => {
    const rows = readSharedCsv('expected', 'antenna.csv');
    expect(new Set(rows.map((row) => row.detector))).toEqual(new Set(DETECTORS));
    for (const { detector, ra, dec, psi, gps, ...expected } of rows) {
      const found = antennaResponse({
        detector,
        rightAscension: ra,
        declination: dec,
        polarisation: psi,
        gpsTime: gps,
      });
      expect(Math.abs(found.plus - expected.fplus)).toBeLessThan(1e-5);
      expect(Math.abs(found.cross - expected.fcross)).toBeLessThan(1e-5);
      expect(Math.abs(found.delay - expected.delay_from_geocentre)).toBeLessThan(1e-8);
    }
  });

  it.each(DETECTORS)('has a mean square of 2/5 over the sky for %s', (detector) => {
    let sum = 0;
    for (let i = 0; i < 200; i++) {
      for (let j = 0; j < 8; j++) {
        const sky = { declination: Math.asin((i + 0.5) / 100 - 1), rightAscension: (j * Math.PI) / 4 };
        const { plus, cross } = antennaResponse({ ...seen, detector, ...sky });
        sum += (plus ** 2 + cross ** 2) / 1600;
      }
    }
    expect(sum).toBeCloseTo(0.4, 4);
  });

  it.each([
    [{ detector: 'G1' }, 'UNKNOWN_NAME'],
    [{ ra: 1 }, 'UNKNOWN_KEY'],
    [{ declination: -72 }, 'INVALID_VALUE'],
    [{ gpsTime: undefined }, 'INVALID_VALUE'],
  ])('refuses %j', (change, code) => {
    expect(() => antennaResponse({ ...seen, ...change })).toThrow(expect.objectContaining({ code }));
  });
});

describe('siderealTime', () => {
  const seconds = (gpsTime) => (siderealTime(gpsTime) * 86_400) / (2 * Math.PI);

  it('is 6h 39m 52.27s at the start of 2000', () => {
    expect(seconds(630_720_013)).toBeCloseTo(6 * 3600 + 39 * 60 + 52.27, 2);
  });

  it('skips the leap second at the end of 2016', () => {
    expect(seconds(1_167_264_018) - seconds(1_167_264_016)).toBeCloseTo(1.0027, 3);
  });
});

describe('project', () => {
  it('gives the same strain in time and in frequency', () => {
    const times = Float64Array.from({ length: 201 }, (_, i) => (i - 100) / 1000);
    const pulse = (wave) => times.map((t) => Math.exp(-((t / 0.02) ** 2)) * wave(400 * t));
    const [plus, cross] = [pulse(Math.cos), pulse(Math.sin)];
    const frequencies = Float64Array.of(50, 70);
    const transform = (samples, start) => {
      const sum = (wave) =>
        frequencies.map((f) =>
          samples.reduce((s, h, i) => s + h * wave(-2 * Math.PI * f * (start + i / 1000)), 0),
        );
      return { re: sum(Math.cos), im: sum(Math.sin) };
    };

    const inTime = project({ epoch: -0.1, deltaT: 1e-3, plus, cross }, seen);
    const expected = transform(inTime.samples, inTime.epoch - seen.gpsTime);
    const found = project({ frequencies, plus: transform(plus, -0.1), cross: transform(cross, -0.1) }, seen);
    expect(inTime.epoch - seen.gpsTime + 0.1).toBeCloseTo(0.0146854, 6);
    for (const part of ['re', 'im'])
      found[part].forEach((it, i) => expect(it).toBeCloseTo(expected[part][i], 2));
  });
});
