import { faithfulness } from '@modemix/calibration';
import type { NoiseCurve } from '@modemix/core';
import type { Panel } from '@modemix/plot';
import { createModel, type Model } from 'modemix';
import { scientific, type Results } from './common.js';
import { readEob, readPaperNoise, type Run } from './data.js';

/** Eight of the paper's ten verification ratios. */
const MASS_RATIOS = [1, 2, 3, 4, 6, 7, 8, 9.99];
const MASSES = [20, 35, 50, 75, 100, 150, 200];
const INCLINATIONS = { '0': 0, 'π/3': Math.PI / 3, 'π/2': Math.PI / 2 };

interface Scan {
  readonly runs: readonly Run[];
  readonly noise: NoiseCurve;
  readonly signalModes: readonly string[];
  readonly inclinations: readonly number[];
}

/** Mean mismatches by inclination, run and mass. */
function scan(model: Model, { runs, ...options }: Scan): number[][][] {
  const results = runs.map((run) =>
    MASSES.map((totalMass) => faithfulness(model, run, { ...options, totalMass })),
  );
  return options.inclinations.map((_, k) => results.map((byMass) => byMass.map((it) => it[k].mean)));
}

function panel(title: string, byRun: readonly number[][], range: readonly [number, number]): Panel {
  return {
    title,
    x: { label: 'Total mass', unit: 'M☉' },
    y: { label: 'Mean mismatch', scale: 'log', range },
    series: byRun.map((y, k) => ({ label: `q = ${MASS_RATIOS[k]}`, x: MASSES, y })),
    rules: range[1] > 0.01 ? [{ y: 0.01, label: '1 %' }] : [],
  };
}

/** The paper's Figs. 8 and 9. */
export async function mismatches(): Promise<Results> {
  const runs: Run[] = [];
  for (const massRatio of MASS_RATIOS) runs.push(await readEob(massRatio));
  const noise = await readPaperNoise();
  const sixModes = createModel();
  const whole = { runs, noise, signalModes: sixModes.modeLabels, inclinations: Object.values(INCLINATIONS) };
  const scans = Object.entries({
    'Four modes': scan(createModel({ preset: 'mehta2017' }), whole),
    'Six modes': scan(sixModes, whole),
  });
  const angles = Object.keys(INCLINATIONS);
  const panels = scans.flatMap(([name, results]) =>
    angles.map((angle, k) => panel(`${name}, inclination ${angle}`, results[k], [1e-5, 0.03])),
  );
  const quadrupole = (['mehta2019', 'extended'] as const).map((preset) => {
    const alone = { runs, noise, signalModes: ['22'], inclinations: [0] };
    return panel(`22 of ${preset}`, scan(createModel({ preset, modes: ['22'] }), alone)[0], [1e-9, 1e-3]);
  });
  const largest = scans.map(([name, results]) => [
    name,
    ...results.map((it) => scientific(Math.max(...it.flat()))),
  ]);
  return {
    figures: {
      mismatch: { columns: 3, width: 930, panels },
      'mismatch-22': { columns: 2, panels: quadrupole },
    },
    tables: { 'largest-mismatch': [['template', ...angles.map((it) => `inclination ${it}`)], ...largest] },
  };
}
