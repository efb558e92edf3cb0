import { basename, join } from 'node:path';
import type { ModeIndices } from '@modemix/core';
import { sampledMode } from '@modemix/core/math';
import { blaming, fileError, malformed, type WarningOptions } from '../errors.js';
import {
  ascendingBy,
  describeColumns,
  findColumn,
  IMAGINARY_NAME,
  REAL_NAME,
  requireFiniteColumns,
  TIME_NAME,
  withoutIndexColumn,
} from '../table/columns.js';
import { readTable } from '../table/read.js';
import { selectModes, type RawSimulation } from './raw.js';
import { requireStrain } from './sxs-metadata.js';

const MODE_IN_NAME = /(?<![a-km-z])l_?(\d+)[_-]?m_?(-?\d+)/i;
const MASS_RATIO_IN_COMMENT = /(?:\bq|mass[ _-]ratio)\s*[=:]\s*(\d+(?:[.,]\d+)?)/i;

async function readModeFile(path: string, { l, m }: ModeIndices) {
  const unsorted = withoutIndexColumn(await readTable(path));
  const [time, re, im, amplitude, phase] = [
    TIME_NAME,
    REAL_NAME,
    IMAGINARY_NAME,
    /amp|abs/i,
    /phase|phi|arg/i,
  ].map((pattern) => findColumn(unsorted, pattern));
  const isCartesian = re !== undefined && im !== undefined;
  const isPolar = !isCartesian && amplitude !== undefined && phase !== undefined;
  if (unsorted.columns.length !== 3 && !isCartesian && !isPolar) {
    throw malformed(path, `it has ${describeColumns(unsorted)}`, 'the columns time, re, im');
  }
  const indices = [time ?? 0, ...(isCartesian ? [re, im] : isPolar ? [amplitude, phase] : [1, 2])];
  requireFiniteColumns(unsorted, indices);
  const { columns, preamble } = ascendingBy(unsorted, indices[0], 'time');
  const [times, first, second] = indices.map((index) => columns[index]);
  // A phase that never leaves one turn is wrapped, and going through re and im unwraps it.
  const isWrapped = isPolar && second.every((angle) => Math.abs(angle) <= 2 * Math.PI);
  const part = (trig: (angle: number) => number) => first.map((size, i) => size * trig(second[i]));
  const cartesian = isWrapped ? { re: part(Math.cos), im: part(Math.sin) } : { re: first, im: second };
  const samples = isPolar && !isWrapped ? { amplitude: first, phase: second } : cartesian;
  const stated = MASS_RATIO_IN_COMMENT.exec(preamble.join('\n'))?.[1];
  return {
    mode: blaming(path, `mode ${l}${m}`, () => sampledMode({ l, m, times, ...samples })),
    massRatio: stated === undefined ? undefined : Number(stated.replace(',', '.')),
  };
}

/** One mode, which the name gives as in h_l2_m2.txt. */
export async function readSingleMode(path: string, { onWarning }: WarningOptions): Promise<RawSimulation> {
  await requireStrain(path);
  const named = selectModes([basename(path)], MODE_IN_NAME).at(0);
  const { mode, massRatio } = await readModeFile(path, named ?? { l: 2, m: 2 });
  if (!named) onWarning?.(`${path} does not name its mode, as h_l2_m2.txt would; taking it for 22.`);
  return { modes: [mode], massRatio };
}

/** The files among `names` that hold one mode each. Strain is preferred to ψ₄ beside it. */
export async function readModeFolder(folder: string, names: readonly string[]): Promise<RawSimulation> {
  const visible = names.filter((name) => !/^\.|~$|\.(?:png|pdf|svg)$/i.test(name));
  const strain = selectModes(
    visible.filter((name) => !/psi_?[0-4]/i.test(name)),
    MODE_IN_NAME,
  );
  const files = strain.length > 0 ? strain : selectModes(visible, MODE_IN_NAME);
  const read = [];
  for (const file of files) {
    await requireStrain(join(folder, file.name));
    const rival = files.find(({ name, l, m }) => name !== file.name && l === file.l && m === file.m);
    if (rival) {
      const problem = `${file.name} and ${rival.name} hold the same mode`;
      throw fileError('AMBIGUOUS_INPUT', folder, problem, 'one file for each mode');
    }
    read.push(await readModeFile(join(folder, file.name), file));
  }
  return { modes: read.map(({ mode }) => mode), massRatio: read.find((it) => it.massRatio)?.massRatio };
}
