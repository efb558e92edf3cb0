import { readFileSync } from 'node:fs';
import { sampledMode } from '@modemix/core/math';
import { readSimulation, writeSimulation } from '@modemix/io';
import { hasSharedData, sharedData } from '@modemix/test-support';
import { expect, it } from 'vitest';
import { commandLine, parseCsv } from './run.fixture.js';

const { run, path } = commandLine();
const eob = (ratio: string) => sharedData('eob', 'fit', `SEOBNRv5HM_q${ratio}.h5`);

/** The last 4000 M of a waveform, in an orientation of its own, as a simulation would give it. */
async function writeShortRun(ratio: string, angle: number) {
  const whole = await readSimulation(eob(ratio));
  const times = Float64Array.from({ length: 4100 }, (_, i) => i - 4000);
  const modes = [...whole.modes].map(([label, { l, m, at }]) => {
    const { amplitude, phase } = at(times);
    return [
      label,
      sampledMode({ l, m, times, amplitude, phase: phase.map((it) => it + m * angle) }),
    ] as const;
  });
  await writeSimulation(path(`run-${ratio}.h5`), { ...whole, name: `run ${ratio}`, modes: new Map(modes) });
}

it.skipIf(!hasSharedData)('hybridize, calibrate and --plugin give a model of an unseen binary', async () => {
  const ratios = ['01.00', '01.50', '02.10', '03.27', '04.00'];
  for (const [index, ratio] of ratios.entries()) {
    await writeShortRun(ratio, 1.3 * index);
    expect(run(`hybridize run-${ratio}.h5 -o hybrid-${ratio}.h5`)).toMatchObject({ status: 0 });
  }
  const hybrids = ratios.map((ratio) => `hybrid-${ratio}.h5`);
  expect(run('calibrate -o refit.json', ...hybrids)).toMatchObject({ status: 0 });
  const { fittedWith } = JSON.parse(readFileSync(path('refit.json'), 'utf8'));
  expect(fittedWith.inputs[1].name).toBe('run 01.50 + post-Newtonian inspiral');

  const [refitted, shipped] = ['--plugin refit.json', ''].map((it) =>
    parseCsv(run(`modes --mass-ratio 2.6 ${it}`).stdout),
  );
  expect(refitted.h32_re).not.toEqual(shipped.h32_re);
  expect(run('modes --mass-ratio 8 --plugin refit.json').stderr).toMatch(/OUT_OF_RANGE/);

  const compare = 'faithfulness --plugin refit.json --total-mass 100 --inclination 1.5708 --json';
  const unseen = await readSimulation(eob('02.60'));
  await writeSimulation(path('unseen.h5'), {
    ...unseen,
    modes: new Map([...unseen.modes].filter(([, { l }]) => l <= 4)),
  });
  expect(JSON.parse(run(compare, 'unseen.h5').stdout).worst).toBeLessThan(1e-3);
});
