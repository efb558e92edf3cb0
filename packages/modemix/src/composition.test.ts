import { binaryOf, modeToken, modeValues, singlePlugin } from '@modemix/core';
import { complex } from '@modemix/core/math';
import mode22 from '@modemix/mode-22';
import extended22 from '@modemix/mode-22/extended';
import mode32 from '@modemix/mode-32';
import extended33 from '@modemix/mode-33/extended';
import mode55 from '@modemix/mode-55';
import { bertiKlein, bertiKleinPlugin, exactMixing, mixingWeights } from '@modemix/mixing';
import { bertiCardosoWillPlugin } from '@modemix/qnm';
import { pan2011Plugin } from '@modemix/remnant';
import { composeModel } from '@modemix/waveform';
import { describe, expect, it } from 'vitest';
import { createModel, MIXING, REMNANT } from './index.js';

const binary = binaryOf(4);
const failure = (code, text) => expect.objectContaining({ code, message: expect.stringMatching(text) });

function valueOf(model, label, Mf) {
  const { re, im } = model.modes({ massRatio: 4 }, [Mf]).get(label);
  return { re: re[0], im: im[0] };
}
const distance = (a, b) => complex.abs(complex.subtract(a, b)) / complex.abs(b);

/** A model's own 22 mode, made `factor` times as loud. */
function scaled22(model, factor) {
  const mode = model.container.resolve(modeToken('22'));
  const forBinary = (it) => {
    const spectrum = mode.forBinary(it);
    const evaluate = (Mf, out) => {
      spectrum.evaluate(Mf, out);
      Mf.forEach((_, i) => ((out.amplitude[i] *= factor), (out.quadrature[i] *= factor)));
    };
    return { joins: spectrum.joins, cutoff: spectrum.cutoff, evaluate };
  };
  return singlePlugin('scaled 22', modeToken('22'), () => ({ ...mode, forBinary }));
}

describe('32 stands on what is registered', () => {
  it('in extended, it gains ρ times whatever 22 gains', () => {
    const model = createModel({ preset: 'extended' });
    const louder = createModel({ preset: 'extended', plugins: [scaled22(model, 2)] });
    const { spin } = model.container.resolve(REMNANT).remnant(binary);
    const rho = mixingWeights(exactMixing, { l: 3, m: 2 }, spin).lower[0].weight;
    const gain = complex.subtract(valueOf(louder, '32', 0.09), valueOf(model, '32', 0.09));
    expect(distance(gain, complex.multiply(rho, valueOf(model, '22', 0.09)))).toBeLessThan(1e-10);
  });

  it('in mehta2019, it follows 22 above f^mix only, exactly as it follows ρ', () => {
    const model = createModel();
    const louder = createModel({ plugins: [scaled22(model, 2)] });
    const coefficient = (m, l, lPrime, spin) =>
      complex.scale(bertiKlein.coefficient(m, l, lPrime, spin), l === lPrime ? 1 : 2);
    const doubled = createModel({
      plugins: [singlePlugin('twice', MIXING, () => ({ name: 'twice', coefficient }))],
    });
    expect(valueOf(louder, '32', 0.08)).toEqual(valueOf(model, '32', 0.08));
    expect(distance(valueOf(louder, '32', 0.12), valueOf(model, '32', 0.12))).toBeGreaterThan(0.02);
    expect(distance(valueOf(louder, '32', 0.12), valueOf(doubled, '32', 0.12))).toBeLessThan(1e-10);
  });

  it('rings 5 % higher over a remnant that is 5 % lighter', () => {
    const { container } = createModel();
    const original = container.resolve(REMNANT).remnant(binary);
    const remnant = () => ({ ...original, mass: original.mass / 1.05 });
    const lighter = createModel({
      plugins: [singlePlugin('light', REMNANT, () => ({ name: 'light', remnant }))],
    });
    const [before, after] = [container, lighter.container].map((it) =>
      it.resolve(modeToken('32')).forBinary(binary),
    );
    expect(after.cutoff / before.cutoff).toBeCloseTo(1.05, 12);
    const [a, b] = [before, after].map((it) => modeValues(it, Float64Array.of(0.03, 0.125)));
    expect([b.re[0], b.im[0]]).toEqual([a.re[0], a.im[0]]);
    expect(Math.hypot(b.re[1], b.im[1]) / Math.hypot(a.re[1], a.im[1])).toBeGreaterThan(1.1);
  });

  it('can be emitted alone', () => {
    const alone = createModel({ modes: ['32'] });
    expect([...alone.modes({ massRatio: 4 }, [0.12]).keys()]).toEqual(['32']);
    expect(valueOf(alone, '32', 0.12)).toEqual(valueOf(createModel(), '32', 0.12));
  });

  it('names itself and what it lacks', () => {
    const plugins = [pan2011Plugin, bertiCardosoWillPlugin, bertiKleinPlugin, mode32];
    expect(() => composeModel({ plugins })).toThrow(
      failure('MISSING_DEPENDENCY', /"@modemix\/mode-32" needs modemix.mode.22/),
    );
  });
});

describe('mixtures of the presets', () => {
  const [paper, extended] = [createModel(), createModel({ preset: 'extended' })];

  it.each(['22', '21', '33', '44'])('share one origin of time and phase in %s', (label) => {
    for (const Mf22 of [0.005, 0.02, 0.05]) {
      const Mf = (Mf22 * Number(label[1])) / 2;
      expect(distance(valueOf(paper, label, Mf), valueOf(extended, label, Mf))).toBeLessThan(0.1);
    }
  });

  it('have the narrowest range of their parts', () => {
    const rangeOf = (options) => createModel(options).massRatioRange;
    expect(rangeOf({ preset: 'extended' })).toEqual({ min: 1, max: 20 });
    expect(rangeOf({ plugins: [mode55] })).toEqual({ min: 1, max: 10 });
    expect(rangeOf({ preset: 'extended', plugins: [mode22], modes: ['32'] }).max).toBe(10);
    expect(rangeOf({ plugins: [extended22, extended33], modes: ['22', '33'] }).max).toBe(20);
  });
});

it('refuses an unknown preset, and lists the known ones', () => {
  for (const preset of ['mehta', 'toString']) {
    expect(() => createModel({ preset })).toThrow(failure('UNKNOWN_NAME', /mehta2019, mehta2017, extended/));
  }
});
