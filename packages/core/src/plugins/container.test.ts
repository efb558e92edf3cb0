import { describe, expect, it } from 'vitest';
import { createContainer, modeToken, REMNANT, singlePlugin } from '../index.js';

const remnant = (name, mass) =>
  singlePlugin(name, REMNANT, () => ({ name, remnant: () => ({ mass, spin: 0 }) }));
const toyMode = {
  l: 2,
  m: 2,
  massRatioRange: { min: 1, max: 2 },
  forBinary: () => ({ joins: [], cutoff: 1, evaluate() {} }),
};
const failure = (code, text) => expect.objectContaining({ code, message: expect.stringMatching(text) });

describe('createContainer', () => {
  it('lets a user plugin override the preset, without touching other containers', () => {
    const preset = [remnant('preset', 0.9)];
    const plain = createContainer(preset);
    expect(createContainer(preset, [remnant('mine', 0.8)]).resolve(REMNANT).name).toBe('mine');
    expect(plain.resolve(REMNANT).name).toBe('preset');
    expect(() => createContainer([]).resolve(REMNANT)).toThrow(
      failure('MISSING_DEPENDENCY', /modemix.remnant/),
    );
  });

  it('runs each factory once, when the container is made', () => {
    let calls = 0;
    const container = createContainer([singlePlugin('toy', modeToken('22'), () => (calls++, toyMode))]);
    expect(calls).toBe(1);
    expect(container.resolve(Symbol.for('modemix.mode.22'))).toBe(toyMode);
    expect([calls, container.modeLabels]).toEqual([1, ['22']]);
  });

  it('refuses two user plugins for one token', () => {
    expect(() => createContainer([], [remnant('a', 1), remnant('b', 1)])).toThrow(
      failure('PLUGIN_CONFLICT', /"a" and "b" both provide modemix.remnant/),
    );
  });

  it('names the plugin and the token of a missing dependency', () => {
    const needy = singlePlugin('needy', modeToken('32'), ({ resolve }) => resolve(modeToken('22')));
    expect(() => createContainer([needy])).toThrow(
      failure('MISSING_DEPENDENCY', /"needy" needs modemix.mode.22/),
    );
  });

  it('spells out a circular dependency', () => {
    const link = (from, to) =>
      singlePlugin(`p${from}`, modeToken(from), ({ resolve }) => resolve(modeToken(to)));
    expect(() => createContainer([link('22', '32'), link('32', '22')])).toThrow(
      failure('CIRCULAR_DEPENDENCY', /mode.22 \(plugin "p22"\) → .*"p32".* → modemix.mode.22/),
    );
  });

  const provide = (value) => singlePlugin('bad', modeToken('22'), () => value);
  it.each([
    [{ name: 'bad' }, /"bad".*lacks "register"/],
    [{ register() {} }, /number 1.*lacks "name"/],
    [null, /number 1/],
    [{ name: 'bad', register: (it) => it.register('22', {}) }, /"bad".*Symbol.for/],
    [{ name: 'bad', register: (it) => it.register(REMNANT, {}) }, /"bad".*lacks "useFactory"/],
    [{ name: 'bad', register: (it) => it.nothing() }, /"bad" failed: TypeError/],
    [singlePlugin('bad', REMNANT, () => ({ name: 'x' })), /"bad".*lacks "remnant"/],
    [provide({ ...toyMode, massRatioRange: [1, 2] }), /"bad".*wrong "massRatioRange"/],
    [provide({ ...toyMode, l: 3 }), /"bad".*"l" = 3/],
    [provide({ ...toyMode, forBinary: () => ({ joins: [], cutoff: 1 }) }), /"bad".*lacks "evaluate"/],
  ])('names a malformed plugin and its member (%#)', (plugin, text) => {
    expect(() => createContainer([], [plugin])).toThrow(failure('MALFORMED_PLUGIN', text));
  });
});
