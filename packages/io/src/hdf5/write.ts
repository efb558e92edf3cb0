import { ModemixError } from '@modemix/core';
import type { Dataset, File, Group } from 'h5wasm/node';
import { replaceFile } from '../atomic.js';
import { reasonOf, withFile } from './library.js';

/** Numbers become doubles, texts stay texts, and anything else becomes JSON. */
export function setAttributes(owner: Group | Dataset, attributes: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    if (typeof value === 'number') owner.create_attribute(name, value, null, '<d');
    else owner.create_attribute(name, typeof value === 'string' ? value : JSON.stringify(value));
  }
}

/** Replaces `path` atomically with the file that `write` fills. */
export async function writeHdf5(path: string, write: (file: File) => void | Promise<void>): Promise<void> {
  await replaceFile(path, async (temporary) => {
    try {
      await withFile(temporary, 'w', write);
    } catch (cause) {
      if (!(cause instanceof Error && cause.message.includes('HDF5-DIAG'))) throw cause;
      const message = `Cannot write ${path}: ${reasonOf(cause)}.`;
      throw new ModemixError('FILE_ACCESS', message, { value: path, expected: 'a writable file', cause });
    }
  });
}
