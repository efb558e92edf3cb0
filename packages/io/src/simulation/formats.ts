import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { fileError, malformed, reading, type WarningOptions } from '../errors.js';
import { fileKind } from '../file-kind.js';
import { readHdf5, type Hdf5Reader } from '../hdf5/read.js';
import { attributeMetadata } from './attributes.js';
import { readLvcModes } from './lvc.js';
import type { Metadata, RawSimulation } from './raw.js';
import { readClassicSxsModes } from './sxs-classic.js';
import { readCurrentSxsModes } from './sxs-current.js';
import { readSxsMetadata, readSxsMetadataBeside, requireStrain } from './sxs-metadata.js';
import { readModeFolder, readSingleMode } from './text-modes.js';

const EXPECTED = 'a simulation in the LVC or an SXS format, or text files with names such as h_l2_m2.txt';

/** The strain among the files of an SXS download, best first. */
const SXS_STRAIN_FILES = [
  /Strain_N2\.h5$/,
  /rhOverM_Asymptotic_GeometricUnits_CoM\.h5$/,
  /rhOverM.*\.h5$/,
  /\.(h5|hdf5)$/,
];

/** What the data file itself states outranks a file that merely lies beside it. */
function completed(simulation: RawSimulation, beside: Metadata): RawSimulation {
  const stated = Object.entries(simulation).filter(([, value]) => value !== undefined);
  return { ...beside, ...Object.fromEntries(stated), modes: simulation.modes };
}

async function readHdf5Simulation(file: Hdf5Reader): Promise<RawSimulation> {
  const metadata = attributeMetadata(file);
  const lvcModes = readLvcModes(file);
  if (lvcModes.length > 0) return { ...metadata, modes: lvcModes };
  const isCurrent = file.attribute('sxs_format') !== undefined && file.has('data');
  const modes = isCurrent ? await readCurrentSxsModes(file) : readClassicSxsModes(file);
  await requireStrain(file.path);
  return completed({ ...metadata, modes }, await readSxsMetadataBeside(file.path));
}

async function readFolder(folder: string): Promise<RawSimulation> {
  const names = (await reading(folder, readdir(folder))).sort();
  const fromText = await readModeFolder(folder, names);
  if (fromText.modes.length > 0) return completed(fromText, await readSxsMetadata(folder));
  const found = SXS_STRAIN_FILES.map((pattern) => names.filter((name) => pattern.test(name))).find(
    (it) => it.length,
  );
  if (!found) return fromText;
  if (found.length === 1) return readHdf5(join(folder, found[0]), readHdf5Simulation);
  throw fileError(
    'AMBIGUOUS_INPUT',
    folder,
    `it holds both ${found[0]} and ${found[1]}`,
    'the path of one file',
  );
}

/** The format is told from the content. */
export async function readRawSimulation(path: string, options: WarningOptions): Promise<RawSimulation> {
  const kind = await fileKind(path);
  if (kind === 'json') throw malformed(path, 'it is a JSON file', EXPECTED);
  const simulation =
    kind === 'hdf5'
      ? await readHdf5(path, readHdf5Simulation)
      : await (kind === 'folder' ? readFolder(path) : readSingleMode(path, options));
  if (simulation.modes.length === 0) throw malformed(path, 'it holds no modes', EXPECTED);
  return simulation;
}
