import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { definitionToken } from '@modemix/phenom';
import { workspaceRoot } from '@modemix/test-support';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createModel, pluginFromCoefficients } from './index.js';

const textOf = (label, form) =>
  readFileSync(join(workspaceRoot, 'packages', `mode-${label}`, 'coefficients', `${form}.json`), 'utf8');

const pathsIn = (value, path = []) =>
  typeof value === 'object'
    ? [path, ...Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key]))]
    : [path];

describe.each(['mehta2019', 'extended'])('a coefficient file in the form %s', (form) => {
  const model = createModel({ preset: form });

  it.each(model.modeLabels)('holds all of mode %s in at most 40 kB', (label) => {
    const file = JSON.parse(textOf(label, form));
    expect(textOf(label, form).length).toBeLessThanOrEqual(40_000);
    expect(file.modes[0].definition).toEqual(model.container.resolve(definitionToken(label)));
    const loaded = createModel({ preset: form, plugins: [pluginFromCoefficients(file)] });
    const values = (it) => it.modes({ massRatio: 5 }, [0.01, 0.11]).get(label);
    expect(values(loaded)).toEqual(values(model));
  });

  it('is refused, with the place, when any part of a fit is damaged', () => {
    const paths = pathsIn(JSON.parse(textOf('32', form)).modes[0], ['modes', '0']);
    const damage = fc.tuple(fc.constantFrom(...paths), fc.constantFrom(null, 'text', {}, []));
    const property = fc.property(damage, ([path, value]) => {
      const file = JSON.parse(textOf('32', form));
      path.slice(0, -1).reduce((it, key) => it[key], file)[path.at(-1)] = value;
      expect(() => pluginFromCoefficients(file, 'fit.json')).toThrow(
        expect.objectContaining({
          code: 'MALFORMED_FILE',
          message: expect.stringMatching(/fit.json.*modes\[0\]/),
        }),
      );
    });
    fc.assert(property, { seed: 2019, numRuns: 200 });
  });
});

it('tells a newer version from a damaged file', () => {
  const file = JSON.parse(textOf('22', 'mehta2019'));
  const codeOf = (code) => expect.objectContaining({ code });
  expect(() => pluginFromCoefficients({ ...file, version: 2 })).toThrow(codeOf('UNSUPPORTED_VERSION'));
  expect(() => pluginFromCoefficients({ name: 'a package.json' })).toThrow(codeOf('MALFORMED_FILE'));
});
