import mode42 from '@modemix/mode-42';
import { readSharedCsv } from '@modemix/test-support';
import { binaryOf, QNM, REMNANT } from '@modemix/core';
import { EDGE_ON } from '../context.js';
import { atMost, scientific } from '../report.js';

const PRESETS = ['mehta2019', 'extended'];

/** The least and greatest ratio of the model's |H₄₂| to that of SXS:BBH:1107, up to the 420 ringdown frequency. */
function amplitudeRatios(model) {
  const { resolve } = model.container;
  const { frequency } = resolve(QNM).fundamental(4, 2, resolve(REMNANT).remnant(binaryOf(10)));
  const rows = readSharedCsv('nr', 'SXS_BBH_1107_q10_fourier_amplitude.csv').filter(
    ({ l, m, Mf }) => l === 4 && m === 2 && Mf <= frequency,
  );
  const { re, im } = model
    .modes(
      { massRatio: 10 },
      rows.map((it) => it.Mf),
    )
    .get('42');
  const ratios = rows.map(({ amplitude }, i) => Math.hypot(re[i], im[i]) / amplitude);
  return [Math.min(...ratios), Math.max(...ratios)];
}

/** The experimental 42 mode on each preset: how good it is, and what it gains. */
export default async function measure({ hybrids, model, scan }) {
  const carriers = (await hybrids()).filter(({ modes }) => modes.has('42'));
  const equalMasses = carriers.find(({ name }) => name.includes('2325'));
  const targets = [];
  const rows = PRESETS.map((preset) => {
    const [plain, mixed] = [model(preset), model(preset, [mode42])];
    const alone = { masses: [100], inclinations: [0], signalModes: ['42'], templateModes: ['42'] };
    const [{ worst }] = scan(mixed, equalMasses, alone);
    const [low, high] = amplitudeRatios(mixed);
    targets.push(
      atMost(`42 on ${preset}, mismatch with SXS:BBH:2325`, worst, 0.03),
      atMost(`42 on ${preset}, amplitude error at q = 10`, Math.max(1 - low, high - 1), 0.3),
    );
    const gains = carriers.map((signal) => {
      const options = { masses: [200], inclinations: [EDGE_ON], signalModes: mixed.modeLabels };
      const [before, after] = [plain, mixed].map((it) => scientific(scan(it, signal, options)[0].mean));
      return [signal.name, `${before} → ${after}`];
    });
    return {
      on: `\`${preset}\``,
      'match of 42': (1 - worst).toFixed(3),
      'amplitude at q = 10': `${low.toFixed(2)} to ${high.toFixed(2)}`,
      ...Object.fromEntries(gains),
    };
  });
  return { tables: { 'mode-42': rows }, targets };
}
