import { isModemixError, type NoiseCurve } from '@modemix/core';
import { tabulatedNoise } from '@modemix/detector';
import { readNoiseTable } from '@modemix/io';
import { MAX_FILE_BYTES, unpackFile } from '../packed-file.js';
import type { NoiseFile } from '../settings.js';
import { files } from './file-system.js';
import { BadInput } from './outcome.js';

export interface Noise {
  readonly curve: NoiseCurve;
  readonly fileKind?: 'asd' | 'psd';
  readonly notes: readonly string[];
}

async function readAs(kind: 'asd' | 'psd', { name, column }: NoiseFile): Promise<Noise> {
  const notes = [`${name} is read as ${kind === 'asd' ? 'an ASD' : 'a PSD'}.`];
  const table = await readNoiseTable(name, { kind, column, onWarning: (warning) => notes.push(warning) });
  return { curve: tabulatedNoise(table), fileKind: kind, notes };
}

/** The reader refuses a PSD given as an ASD by the size of its values, so at most one kind is plausible. */
export async function readNoiseFile(file: NoiseFile): Promise<Noise> {
  const bytes = await unpackFile(file.data);
  if (!bytes) {
    throw new BadInput(
      'noise',
      `${file.name} is damaged, cut short, or over ${MAX_FILE_BYTES / 2 ** 20} MiB unpacked.`,
    );
  }
  files.clear();
  files.set(file.name, bytes);
  try {
    return await readAs('asd', file).catch(() => readAs('psd', file));
  } catch (error) {
    if (!isModemixError(error)) throw error;
    const control = error.parameter === 'column' || error.expected.includes('--column') ? 'column' : 'noise';
    throw new BadInput(control, error.message.replace('--column N', 'a column N'));
  }
}
