import { malformed } from '../errors.js';
import { fileKind } from '../file-kind.js';
import { readHdf5, type Hdf5Reader } from '../hdf5.js';
import { attributeMetadata } from './attributes.js';
import { readLvcModes } from './lvc.js';
import type { RawSimulation } from './raw.js';
import { readClassicSxsModes } from './sxs-classic.js';

const EXPECTED = 'a simulation in the LVC or SXS format';

function readHdf5Simulation(file: Hdf5Reader): RawSimulation {
  const lvcModes = readLvcModes(file);
  const modes = lvcModes.length > 0 ? lvcModes : readClassicSxsModes(file);
  if (modes.length === 0) throw malformed(file.path, 'it holds no modes', EXPECTED);
  return { ...attributeMetadata(file), modes };
}

export async function readRawSimulation(path: string): Promise<RawSimulation> {
  if ((await fileKind(path)) !== 'hdf5') throw malformed(path, 'it is not an HDF5 file', EXPECTED);
  return readHdf5(path, readHdf5Simulation);
}
