import { expect, test } from 'vitest';
import { batchFolder } from './batch.fixture.js';
import { createTask } from './tasks.js';

const { path, write } = batchFolder();

test("a user's matcher gives the SNR", async () => {
  write(
    'matcher.mjs',
    `const matcher = { name: 'own', snr: () => ({ snr: 7 }), innerProduct() {}, match() {}, prepareTemplate() {} };
    export default { name: 'own', register: (it) => it.register(Symbol.for('modemix.matcher'), { useFactory: () => matcher }) };`,
  );
  const { compute } = await createTask({
    task: 'snr',
    model: { plugin: [path('matcher.mjs')] },
    noise: {},
    fMin: 20,
  });
  expect(compute({ mass1: 36, mass2: 9, distance: 400, inclination: 1, phase: 0, fRef: 20 })).toBe(7);
});
