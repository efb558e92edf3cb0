import { readdirSync } from 'node:fs';
import { calibrate } from '@modemix/calibration';
import { readSimulation } from '@modemix/io';
import { sharedData } from '@modemix/test-support';
import { createModel, pluginFromCoefficients } from 'modemix';
import { atMost, highest, massRatioOf, scientific } from '../report.js';

const masses = [20, 50, 100, 200, 300];

/** The extended form between its fitting ratios: each interior one is predicted by a fit to all the others. */
export default async function measure({ model, scan }) {
  const { container } = model('extended');
  const simulations = [];
  for (const file of readdirSync(sharedData('eob', 'fit')).sort()) {
    simulations.push(await readSimulation(sharedData('eob', 'fit', file)));
  }
  const cases = simulations.slice(1, -1).map((signal) => {
    const others = simulations.filter((it) => it !== signal);
    const plugins = [pluginFromCoefficients(calibrate(others, { container, form: 'extended' }))];
    const results = scan(createModel({ preset: 'extended', plugins }), signal, { masses });
    return { q: massRatioOf(signal), ...highest(results, 'worst') };
  });
  const rows = cases.map(({ q, worst, totalMass }) => ({
    'q left out': q,
    worst: `${scientific(worst)} (${totalMass})`,
  }));
  return {
    tables: { 'leave-one-out': rows },
    targets: [atMost('extended, worst mismatch at a ratio left out', highest(cases, 'worst').worst, 2e-4)],
  };
}
