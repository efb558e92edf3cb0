import { existsSync } from 'node:fs';
import { join } from 'node:path';
import readChangesets from '@changesets/read';
import { packagesIn } from '../workspace.js';

/**
 * What still needs a changeset: each of the packages named in `changedApis`, and changed waveforms, which any
 * package can cause. A package has nothing to announce before its first release, which writes its changelog.
 */
export async function unannounced(workspace, { changedApis, changedWaveforms }) {
  const changesets = await readChangesets(workspace);
  const announced = changesets.flatMap(({ releases }) => releases.map(({ name }) => name));
  const released = packagesIn(join(workspace, 'packages'))
    .filter(({ folder }) => existsSync(join(folder, 'CHANGELOG.md')))
    .map(({ manifest }) => manifest.name);
  const apis = changedApis.filter((name) => released.includes(name) && !announced.includes(name));
  const waveforms = changedWaveforms && released.length > 0 && announced.length === 0;
  return [...apis.map((name) => `the API of ${name}`), ...(waveforms ? ['the waveforms'] : [])];
}
