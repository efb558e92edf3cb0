import type { SimulationMode } from '@modemix/core';
import { sampledMode } from '@modemix/core/math';
import { blaming, malformed } from '../errors.js';
import type { Hdf5Reader } from '../hdf5/read.js';
import { selectModes } from './raw.js';

/** Second order behaves best through merger and ringdown (Boyle et al. 2019). The last is the file's root. */
const GROUPS_BY_PREFERENCE = [
  'Extrapolated_N2.dir',
  'Extrapolated_N3.dir',
  'Extrapolated_N4.dir',
  'OutermostExtraction.dir',
  '',
];

/** Empty unless the file has datasets such as Extrapolated_N2.dir/Y_l2_m2.dat, of time, re and im. */
export function readClassicSxsModes(file: Hdf5Reader): SimulationMode[] {
  const group = GROUPS_BY_PREFERENCE.find((name) => file.has(name)) ?? '';
  return selectModes(file.keys(group), /^Y_l(\d+)_m(-?\d+)\.dat$/).map(({ name, l, m }) => {
    const dataset = group ? `${group}/${name}` : name;
    const shape = file.shape(dataset);
    if (shape.length !== 2 || shape[1] !== 3) {
      throw malformed(file.path, `${dataset} has shape (${shape.join(', ')})`, 'rows of time, re and im');
    }
    const rows = file.numbers(dataset);
    const [times, re, im] = [0, 1, 2].map((j) => new Float64Array(shape[0]).map((_, i) => rows[3 * i + j]));
    return blaming(file.path, dataset, () => sampledMode({ l, m, times, re, im }));
  });
}
